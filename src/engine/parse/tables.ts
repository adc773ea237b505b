import { rowsOf } from '../lr/actions';
import type { Table } from '../lr/table';
import type { ParserTables } from '../runtime/machine';
import { memoize } from '../support/memoize';

/** A table in the form that the parse loop reads. */
export const parserTablesOf = memoize((table: Table): ParserTables => {
  const { rules, terminalCount } = table.automaton.grammar;
  const row = rowsOf(table);
  return {
    action: (state, symbol) => row(state)[symbol],
    terminalCount,
    lhs: Int32Array.from(rules, ({ lhs }) => lhs),
    length: Int32Array.from(rules, ({ rhs }) => rhs.length),
  };
});
