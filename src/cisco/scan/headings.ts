import type { ListDraft } from "../lists/draft.js";
import type { Line } from "./line.js";

// A ticket or a mail may hold a list twice, under headings such as `Current:` and `Proposed:`, or in two parts.

const NAMES_VERSION =
  /\b(?:propos\w+|current|before|after|old|new|original|previous|version|running|wrote|router|switch|firewall|device)\b/i;
const NAMES_ADDITION = /\b(?:add\w*|append|insert|entry|entries|lines?|rules?|commands?)\b/i;

/** Says whether what follows `heading` goes on with `list`, or may be another version of it. */
export function goesOnAfter(heading: Line | undefined, list: ListDraft, line: Line): boolean {
  if (!heading || !list.last || list.last.number > heading.number) return true;
  if (NAMES_VERSION.test(heading.text) && !NAMES_ADDITION.test(heading.text)) return false;
  const fact = `These entries are added to those of list ${list.name} at line ${list.header.number}`;
  list.log.once("assumed", line, `${fact}. If they are another version or device, give each a file of its own.`);
  return true;
}
