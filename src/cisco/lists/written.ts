import type { FieldTest } from "../../packet/match.js";
import type { Family } from "../../packet/packet.js";
import type { Platform } from "../dialects/platform.js";
import type { SourceLine } from "../input/source.js";
import type { Line, Origin } from "../scan/line.js";
import type { At, Log } from "../scan/log.js";
import type { Unreadable } from "../words/unreadable.js";

/** An entry or a remark as the input gives it. Its words are read once all groups are known. Fields that few have take no room in the others. */
export class Written {
  readonly source: SourceLine;
  readonly origin: Origin;
  declare readonly isTyped?: true;
  guard: string | undefined;
  /** The sequence number, or the ASA's line number, if the input shows one. */
  sequence: number | undefined;
  /** Its place in the order, shown or not. */
  rank = 0;
  hits: number | undefined;
  isRemark = false;
  declare remarkAbove?: string;
  /** Why it may not be on the device as it stands here. */
  declare doubt?: Unreadable;
  /** It also stands for entries that the input lacks, so nothing is known of it. */
  lost = false;
  /** What it stands for is not in the input at all, so the same line in another input may stand for something else. */
  declare unseen?: true;
  /** It takes up no number or position on the device: a repeat, or a line that was refused. */
  unstored = false;
  declare repeatOf?: Written;
  removed = false;
  /** What an ASA shows under an entry with groups. */
  declare expansions?: string[];
  /** Some of them may be missing, so they do not stand in for the groups. */
  declare lacksExpansions?: true;
  /** Remembers the addresses of an entry in a standard list, or that it tests more. */
  declare addresses?: Extract<FieldTest, { kind: "bits" }> | false;
  /** The device may have refused it for the sake of an entry that this line has since removed. */
  declare exposedBy?: At;
  /** This line, of which the capture lost a part, may have removed it. */
  declare mayBeRemovedBy?: At;

  constructor(
    line: Line,
    /** From the action on, without a sequence number, a counter or a comment. */
    readonly body: string,
  ) {
    this.source = line.source;
    this.origin = line.origin;
    this.guard = line.guard;
    if (line.isTyped) this.isTyped = true;
  }

  /** Its line in the input. */
  get number(): number {
    return this.source.line;
  }

  markUnseen(why: Unreadable): void {
    this.markLost(why);
    this.unseen = true;
  }

  markLost(why: Unreadable): void {
    this.lost = true;
    this.doubt = why;
  }
}

/** What an editor needs to know of its list. */
export interface EditedList {
  readonly name: string;
  readonly family: Family | undefined;
  readonly shown: boolean;
  readonly partial: boolean;
  readonly platform: Platform;
  readonly log: Log;
  identityOf(item: Written): string;
  afterRemoval(item: Written, by: At): void;
}

/** The entries and remarks of one list, under its platform's rules for editing. */
export interface Editor {
  /** A listing hid the numbers that the device has, so that those here are a guess. */
  readonly guessesNumbers: boolean;
  add(item: Written): void;
  /** These say whether there was such an item. */
  removeNumber(sequence: number, by: At): boolean;
  removeEqual(item: Written): boolean;
  resequence(start: number, step: number): void;
  /** The device has started anew, and may or may not have saved the numbers. */
  forgetNumbers(): void;
  /** In the order in which the device tries them. */
  items(): readonly Written[];
  /** Finds the repeats and the true ranks, which a list that was only appended to has not needed yet. */
  settle(): void;
  /** Takes the numbers that show output gives to the same items. */
  adopt(sequences: ReadonlyMap<Written, number>): void;
}
