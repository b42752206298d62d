import type { SourceLine } from "../input/source.js";
import { Cursor } from "../words/cursor.js";
import type { Unreadable } from "../words/unreadable.js";

/** Where a line comes from: a configuration or show output, a command at a prompt, or a change script. */
export type Origin = "text" | "prompt" | "script";

/** What one command of a capture printed. A later one lists anew what an earlier one listed. */
export interface Output {
  hasCounters: boolean;
  /** It is no output, but stands under a heading such as `Proposed:`. */
  readonly isVersion?: true;
}

/** A line of the input, with a cursor at its first word, or after its `no` or `default`. */
export class Line {
  readonly words: Cursor;
  readonly indent: number;
  readonly negated: boolean;
  /** Where the command starts. */
  private readonly start: number;
  /** What must hold for a template to give this line. */
  guard: string | undefined;

  constructor(
    readonly source: SourceLine,
    readonly origin: Origin,
    /** It is a command, at a prompt, in a script or in a paste, and no line of a listing. */
    readonly isTyped = origin !== "text",
  ) {
    const { text } = source;
    this.guard = source.guard;
    // A template's variable is one word.
    this.words = new Cursor(
      text.includes("{{") ? text.replace(/\{\{[^{}]*\}\}/g, (tag) => tag.replaceAll(" ", "")) : text,
    );
    this.indent = this.words.start;
    this.negated = this.words.takeIf("no", 2) || this.words.takeIf("default", 3);
    this.start = this.words.start;
  }

  get number(): number {
    return this.source.line;
  }

  /** As written, without the space around it. */
  get text(): string {
    return this.source.text.slice(this.indent);
  }

  /** Whether a template leaves open if this command comes out, or what it says. */
  get isTemplate(): boolean {
    return this.guard !== undefined || /\{[{%]/.test(this.source.text);
  }

  /** Puts the cursor back at the start of the command. */
  rewound(): Cursor {
    if (this.words.start !== this.start) this.words.moveTo(this.start);
    return this.words;
  }
}

/** The lines under a header, such as a list's entries or a group's members. */
export interface Block {
  /** Reads the line if it clearly belongs here. */
  take(line: Line): boolean;
  /** Is given a line that is no known command. Says whether that was a faulty line of the block, or ends it. */
  meet(line: Line): "taken" | "passed" | "ended";
  /** The input lacks what the block has at this line: by default, since the capture lost it. */
  breakOff(line: Line, why?: Unreadable): void;
}

/** No such line is ever quoted in a report. */
export function mayHoldSecret({ source }: Line): boolean {
  return /(?:password|passwd|secret|community|key|key-string|md5|sha) /i.test(source.text);
}
