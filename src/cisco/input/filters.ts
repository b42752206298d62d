/** What stands after the `|` of a `show` command, where that may take entries out of the output. */
export interface Filter {
  /** Whether headers that open like `header` may be missing too, so that lines stand under another's header. */
  hidesHeaders(header: string): boolean;
}

const KEEPS = /\| *(?:i|in|inc[a-z]*|e?grep(?! +-v)) +(.*)/i;
const DROPS = /\| *(?:e|ex|exc[a-z]*|e?grep|head|last|tail) /i;
/** `section` keeps whole what stands under a header that it finds, but of the entries that it finds, only those. */
const FINDS_ENTRIES = /\| *s(?:e|ec[a-z]*)? +(.*(?:\b(?:permit|deny|host|eq) |\b(?:permit|deny)$|\b\d+\.\d+\.).*)/i;
const KEEPS_WHOLE_LISTS = /^[^|]*\| *i[a-z]* +\^?access-list(?: \w+)?$/i;
const NAMES_ONE = /^[^|]* (?:access-l[a-z]*(?: ipv[46])?|object-g[a-z]*(?: id| name)?) (?!ipv[46] )[^ |]+ *\|/i;

export function filterOf(command: string): Filter | undefined {
  if (!command.includes("|") || KEEPS_WHOLE_LISTS.test(command)) return undefined;
  const sought = (KEEPS.exec(command) ?? FINDS_ENTRIES.exec(command))?.[1];
  if (sought === undefined && !DROPS.test(command)) return undefined;
  if (sought === undefined || NAMES_ONE.test(command)) return { hidesHeaders: () => false };
  // Taken as plain text: running the user's expression could take any time.
  const choices = sought.split("|").map((choice) => choice.replace(/[\^()"']/g, "").trim());
  return { hidesHeaders: (header) => !choices.some((choice) => choice !== "" && header.includes(choice)) };
}
