import type { Table } from '../lr/table';
import { tokenize } from '../regular/lexer';
import { expectedTerminals, type Frame } from '../runtime/machine';
import { plainInput, type Input } from '../runtime/parser';
import type { Tokens } from '../runtime/scanner';
import { parserTablesOf } from './tables';

export interface Source {
  readonly input: Input;
  readonly tokens: Tokens;
  readonly expected: (stack: Frame<unknown>) => number[];
}

/** A text as the parse loop takes it. */
export function inputFor(table: Table, text: string): Source {
  const tables = parserTablesOf(table);
  const tokens = tokenize(table.automaton.grammar, text);
  return {
    input: plainInput(tables, tokens.symbol),
    tokens,
    expected: (stack) => expectedTerminals(tables, stack),
  };
}
