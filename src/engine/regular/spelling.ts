import type { Grammar, SymbolId } from '../grammar/model';

/** Text that the grammar's lexer cuts into these terminals. */
export function spell(grammar: Grammar, terminals: readonly SymbolId[]): string {
  return terminals.map((symbol) => grammar.symbols[symbol].spellings[0] ?? '').join(' ');
}
