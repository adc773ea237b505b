import type { Diagnostic } from '../grammar/diagnostic';
import type { ConflictCounts, SymbolId } from '../grammar/model';
import { counted } from '../support/phrases';
import type { Table } from './table';

/** As in Bison: stating one count means that the other is 0, and too few is as wrong as too many. */
export function hasUnexpectedConflicts({ automaton, counts }: Table): boolean {
  const { expectedConflicts: expected, expectedTotal } = automaton.grammar.settings;
  if (expectedTotal !== undefined) return counts.shiftReduce + counts.reduceReduce > expectedTotal;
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

/** The precedence declarations that took no part in settling any conflict. */
export function idlePrecedence({ automaton: { grammar }, resolutionsIn }: Table): Diagnostic[] {
  const used = new Set<SymbolId>();
  for (const resolutions of resolutionsIn.values()) {
    for (const { token, rule } of resolutions)
      used.add(token).add(grammar.rules[rule].precedenceSymbol);
  }
  return grammar.symbols.flatMap(({ name, precedence }, symbol): Diagnostic[] =>
    precedence?.level && !used.has(symbol)
      ? [
          {
            severity: 'warning',
            message: `The precedence of ${name} settles no conflict, so it has no effect.`,
            span: precedence.span,
          },
        ]
      : [],
  );
}
