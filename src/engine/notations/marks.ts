/** What a reader saw at each place of the text: the source of the editor's colours and links. */
import type { SymbolId } from '../grammar/model';
import type { Span } from '../support/text';

/** Negative, so that they share a column with symbol numbers. */
export const SYNTAX = { comment: -1, code: -2, keyword: -3, punctuation: -4, pattern: -5 } as const;
export type Syntax = keyof typeof SYNTAX;

/** Three columns, ascending by `start`. */
export interface Marks {
  readonly start: Int32Array;
  readonly end: Int32Array;
  /** A symbol, or a value of SYNTAX. */
  readonly what: Int32Array;
}

export function mentionsOf(marks: Marks, symbol: SymbolId): Span[] {
  const spans: Span[] = [];
  marks.what.forEach((what, at) => {
    if (what === symbol) spans.push({ start: marks.start[at], end: marks.end[at] });
  });
  return spans;
}

/** The mention of a symbol that holds the offset, or else ends at it. */
export function mentionAt(marks: Marks, offset: number): (Span & { symbol: SymbolId }) | undefined {
  const at = marks.what.findLastIndex(
    (what, index) => what >= 0 && marks.start[index] <= offset && offset <= marks.end[index],
  );
  return at < 0
    ? undefined
    : { start: marks.start[at], end: marks.end[at], symbol: marks.what[at] };
}
