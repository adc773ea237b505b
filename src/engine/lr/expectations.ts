import type { ConflictCounts } from '../grammar/model';
import { counted } from '../support/phrases';
import type { Table } from './table';

/** As in Bison: stating one count means that the other is 0, and too few is as wrong as too many. */
export function hasUnexpectedConflicts({ automaton, counts }: Table): boolean {
  const expected = automaton.grammar.settings.expectedConflicts;
  return (
    counts.shiftReduce !== (expected?.shiftReduce ?? 0) ||
    counts.reduceReduce !== (expected?.reduceReduce ?? 0)
  );
}

export function describeCounts({
  shiftReduce = 0,
  reduceReduce = 0,
}: Partial<ConflictCounts>): string {
  const parts = [
    shiftReduce > 0 && counted(shiftReduce, 'shift/reduce conflict'),
    reduceReduce > 0 && counted(reduceReduce, 'reduce/reduce conflict'),
  ];
  return parts.filter(Boolean).join(', ') || 'no conflicts';
}
