import { Unreadable } from "../words/unreadable.js";
import type { ListDraft } from "./draft.js";
import type { Written } from "./written.js";

/** Show output leaves out a counter that is zero. Only IOS counts in every list without being told to. */
function fillCounters({ shown, output, platform }: ListDraft, entries: readonly Written[]): void {
  const isCounted = shown && output.hasCounters && platform.dialect === "ios";
  if (!isCounted && entries.every((entry) => entry.hits === undefined)) return;
  for (const entry of entries) if (entry.origin === "text" && !entry.lost) entry.hits ??= 0;
}

/** An ASA says how many elements a list has. It counts names that it has yet to resolve in a way of its own. */
function checkElements(elements: number, entries: readonly Written[]): void {
  const bodies = entries.flatMap((entry) => entry.expansions ?? [entry.body]);
  if (bodies.length >= elements || bodies.some((body) => body.includes(" fqdn "))) return;
  for (const entry of entries) if (entry.expansions) entry.lacksExpansions = true;
  const fact = `the header counts ${elements} elements, but the list ends here after ${bodies.length}`;
  entries.at(-1)?.markUnseen(new Unreadable(fact, "Capture the whole list."));
}

/** Pairs the entries of two listings, if they are the same in their numbered order or in their printed order. */
function pairs(list: ListDraft, other: ListDraft): [Written, Written][] | undefined {
  const [mine, theirs] = [list.entries(), other.entries()];
  if (mine.length !== theirs.length) return undefined;
  const agree = (): boolean => mine.every((entry, at) => list.identityOf(entry) === other.identityOf(theirs[at]!));
  if (!agree()) {
    if (!list.hashesHosts) return undefined;
    for (const entries of [mine, theirs]) entries.sort((a, b) => a.number - b.number);
    if (!agree()) return undefined;
  }
  return mine.map((entry, at) => [entry, theirs[at]!]);
}

function isWhole(list: ListDraft): boolean {
  return !list.partial && list.entries().every((entry) => !entry.lost);
}

/** Whether a listing that is filtered or breaks off shows nothing that `whole` does not. */
function isPartOf(part: ListDraft, whole: ListDraft): boolean {
  if (part.hasEntries && !whole.hasEntries) return false;
  const entries = part.mixed ? [] : part.entries();
  const identities = whole.entries().map((entry) => whole.identityOf(entry));
  const firstLost = entries.findIndex(({ lost }) => lost);
  const held = new Set(identities);
  // Only up to a break, and where no hosts are printed out of order, do the two run side by side.
  const sideBySide = part.partial || part.hashesHosts ? 0 : firstLost;
  return entries.every((entry, at) => {
    const identity = part.identityOf(entry);
    return entry.lost || (at < sideBySide ? identity === identities[at] : held.has(identity));
  });
}

/** Only a configuration has the remarks, and only show output the counters. */
function merge(earlier: ListDraft, later: ListDraft): ListDraft {
  const [kept, other] = later.shown && !earlier.shown ? [earlier, later] : [later, earlier];
  const isVersion = later.output.isVersion && later.entries().every(({ lost }) => !lost);
  const same = isWhole(kept) || isVersion ? pairs(kept, other) : undefined;
  if (same) {
    const sequences = new Map<Written, number>();
    for (const [entry, twin] of same) {
      entry.hits = other === later ? (twin.hits ?? entry.hits) : (entry.hits ?? twin.hits);
      const isNewer = other === later || entry.sequence === undefined;
      if (isNewer && twin.sequence !== undefined && twin.sequence !== entry.sequence)
        sequences.set(entry, twin.sequence);
    }
    if (sequences.size > 0) kept.editor.adopt(sequences);
    return kept;
  }
  const addsNothing = !isVersion && isWhole(earlier) && !isWhole(later) && isPartOf(later, earlier);
  const [read, passed] = addsNothing ? [earlier, later] : [later, earlier];
  const how = addsNothing ? "where it is whole" : "with other entries";
  const message = `List ${read.name} stands here and at line ${read.header.number}, ${how}. Only that one is read.`;
  read.log.notice("skipped", passed.header, message);
  return read;
}

/** One list from all the listings of it that the input has had so far. */
export function reconcile(latest: ListDraft): ListDraft {
  const listings: ListDraft[] = [];
  for (let list: ListDraft | undefined = latest; list; list = list.earlier) listings.push(list);
  for (const list of listings) {
    list.earlier = undefined;
    if (list.finished) continue;
    list.finished = true;
    const entries = list.entries();
    if (list.elements !== undefined) checkElements(list.elements, entries);
    fillCounters(list, entries);
  }
  return listings.reduceRight((earlier, later) => merge(earlier, later));
}
