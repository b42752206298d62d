import { breakOff, type Capture } from "./capture.js";

const LEFT_OUT = String.raw`snip|snipped|(?:\w+ ){0,3}(?:omitted|truncated|suppressed)(?: \w+){0,4}`;
const ELISION = new RegExp(String.raw`^ *(?:\.{3,8}|…|!?[ <[(.*-]{0,20}(?:${LEFT_OUT})[ >\])!.*-]{0,20})$`, "i");
/** What IOS, and then an ASA or NX-OS, answer to `/`, `+` or `-` at a pager. */
const PAGER_SEARCH = /^(?:filtering\.\.\.|\.\.\.skipping)$/;

/** Marks where a writer cut lines out of a paste, and where a search at a pager skipped some. */
export function markGaps({ lines, notices }: Capture): void {
  lines.forEach((line, at) => {
    const isSearch = /^[/+-]/.test(line.text) && PAGER_SEARCH.test(lines[at + 1]?.text ?? "");
    if (line.prompt !== undefined || !(isSearch || ELISION.test(line.text))) return;
    line.endsBlock = true;
    breakOff(line, "Lines are left out here, so the list above may go on with anything.", notices);
  });
}
