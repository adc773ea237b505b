/** Parses an input with an LR table, keeping every step. */
import { NONE } from '../grammar/model';
import type { Table } from '../lr/table';
import { tokenize } from '../regular/lexer';
import { bottom, type Frame, type Halt } from '../runtime/machine';
import { Parser, type Listener } from '../runtime/parser';
import type { Tokens } from '../runtime/scanner';
import { memoize } from '../support/memoize';
import { LineIndex } from '../support/text';
import type { NodeId } from './forest';
import { StepLog } from './step-log';
import { parserTablesOf } from './tables';

/** A step, and the place in its cell of the action to take there instead of the default. */
export type Override = readonly [step: number, choice: number];

/** Where the parser found no way on. */
export interface Fault {
  readonly step: number;
  readonly token: number;
  readonly reason: 'reject' | 'loop';
  /** The stack before any reduction on the token. */
  readonly stack: Frame<NodeId>;
}

export interface Trace {
  readonly table: Table;
  readonly text: string;
  readonly tokens: Tokens;
  readonly log: StepLog;
  readonly faults: readonly Fault[];
  /** The whole tree, or NONE if the parser gave up. */
  readonly root: NodeId;
}

export function traceInput(table: Table, text: string): Trace {
  const { grammar } = table.automaton;
  const tokens = tokenize(grammar, text);
  const log = new StepLog(grammar);
  const faults: Fault[] = [];

  const listener: Listener<NodeId> = {
    shift: (symbol, state, below) =>
      log.add(parser.inserting ? 'insert' : 'shift', symbol, below.value, state),
    reduce: (rule, state, _top, below) =>
      log.add('reduce', parser.lookahead, below.value, state, rule),
    reject({ reason, top }: Halt<NodeId>) {
      faults.push({
        step: log.add('error', parser.lookahead, top.value),
        token: parser.position,
        reason: reason === 'loop' ? 'loop' : 'reject',
        stack: parser.top,
      });
    },
  };
  const parser: Parser<NodeId> = new Parser(
    parserTablesOf(table),
    tokens.symbol,
    listener,
    bottom(NONE),
  );
  const accepted = parser.run([]);
  if (accepted) log.add('accept', parser.lookahead, accepted.value);
  return { table, text, tokens, log, faults, root: accepted?.value ?? NONE };
}

export function isAccepted(trace: Trace): boolean {
  return trace.root !== NONE && trace.faults.length === 0;
}

export function tokenText({ text, tokens }: Trace, token: number): string {
  return text.slice(tokens.start[token], tokens.end[token]);
}

export const inputLinesOf = memoize(({ text }: { text: string }) => new LineIndex(text));
