/** A parser's stack, as File Trace and Grammar Trace both show it. */
import type { Table } from '../engine/lr/table';
import { ruleStack } from '../engine/parse/rule-stack';
import { itemView, type RuleView, type SymbolView } from './present';

export interface StackEntry {
  readonly node: number;
  readonly symbol: SymbolView;
  /** A top-down parser has no states. */
  readonly state?: number;
}

/** The two ends that meet at the parser: the top of the stack and the next tokens. */
export interface Ends {
  readonly stack: readonly StackEntry[];
  readonly moreStack: boolean;
  readonly input: readonly { readonly symbol: SymbolView; readonly text: string }[];
  readonly moreInput: boolean;
}

export interface RuleLevel {
  readonly state: number;
  readonly items: readonly RuleView[];
}

const LEVELS = 12;

/** From the top down. */
export function ruleLevels(table: Table, { stack, moreStack }: Ends): RuleLevel[] {
  const states = [
    ...stack.map(({ state }) => state ?? 0).reverse(),
    ...(moreStack ? [] : [0]),
  ].slice(0, LEVELS);
  return ruleStack(table, states).map((items, level) => ({
    state: states[level],
    items: items.slice(0, 60).map((item) => itemView(table.automaton.grammar, item)),
  }));
}
