const PIECE_LENGTH = 2 ** 20;
/** Longer than any line that is read. */
const REACH = 2 ** 17;

/**
 * Applies a `change` that looks at no more than one line at a time. A replacement holds on to all its matches until it
 * ends, which for a whole file of hundreds of megabytes would fill the heap.
 */
export function changeInPieces(text: string, change: (piece: string) => string): string {
  const changed: string[] = [];
  for (let start = 0; start < text.length; ) {
    const least = start + PIECE_LENGTH;
    const toLineEnd = text.slice(least, least + REACH).search(/[\r\n]/);
    const end = least + (toLineEnd < 0 ? REACH : toLineEnd + 1);
    changed.push(change(text.slice(start, end)));
    start = end;
  }
  return changed.join("");
}
