import { type Capture, isConfigPrompt, type Line } from "./capture.js";

// IOS-XR, a configuration session and a list's own mode on EOS hold commands back, and can be told to drop them.

const HOLDS_BACK = /^(?:RP|LC)\/|\(config-s[-)]/;
const COMMITS = /^comm(?:i|it)?(?: |$)/i;
const COMMIT_FAILS = /^% ?Failed to commit/i;
const DROPS = /^(?:abo(?:r|rt)?|clear)$/i;
const ANSWER = /^Uncommitted changes found.*\] ?: *([yn])/i;
const CHANGES_NOTHING = /^(?:$|do |sh(?:o|ow)? )/i;

/** Leaves out the commands that were typed and then thrown away. */
export function removeDiscarded({ lines, notices }: Capture): void {
  let pending: Line[] = [];
  /** What the last `commit` was to apply, until the next prompt shows that it did. */
  let committing: Line[] = [];
  function discard(by: Line): void {
    const [first, last] = [pending[0], pending.at(-1)];
    if (!first || !last) return;
    const message = `What was typed in lines ${first.line} to ${last.line} is discarded here, so it is left out.`;
    notices.push({ kind: "skipped", line: by.line, message });
    for (const line of pending.splice(0)) [line.text, line.brokenOff, line.endsBlock] = ["", false, false];
  }
  for (const line of lines) {
    const { prompt, text } = line;
    if (prompt === undefined) {
      const answer = ANSWER.exec(text)?.[1]?.toLowerCase();
      if (answer === "n") discard(line);
      else if (answer === "y") [committing, pending] = [pending, []];
      else if (COMMIT_FAILS.test(text)) pending = committing.splice(0);
      continue;
    }
    committing = [];
    const isHeldBack = HOLDS_BACK.test(prompt);
    if (!isConfigPrompt(prompt)) pending = [];
    else if (DROPS.test(text) && (isHeldBack || (prompt.includes("acl-") && text !== "clear"))) discard(line);
    else if (COMMITS.test(text)) [committing, pending] = [pending, []];
    // On EOS, a list's changes are saved as soon as its mode is left, as by the header of the next.
    else if (!isHeldBack && (!prompt.includes("acl-") || /^ip\S* +acc/i.test(text))) pending = [line];
    else if (!CHANGES_NOTHING.test(text)) pending.push(line);
  }
}
