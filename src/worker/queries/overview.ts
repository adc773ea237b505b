import { METHODS } from '../../engine/grammar/model';
import { symbolNamed } from '../../engine/grammar/names';
import { firstOf, followOf } from '../../engine/grammar/sets';
import { nullableOf, usefulnessOf } from '../../engine/grammar/usefulness';
import { rungOf, type Rung } from '../../engine/lr/ladder';
import {
  pageOf,
  ruleView,
  setView,
  symbolView,
  type Page,
  type RuleView,
  type SymbolView,
} from '../present';
import type { Analysis } from '../session';

/** A larger canonical automaton is built only when the user asks for that method. */
const LADDER_STATES = 20_000;

export function* ladder({ grammar }: Analysis): Generator<Rung> {
  for (const method of METHODS) yield rungOf(grammar, method, { maxStates: LADDER_STATES });
}

export interface RuleRow {
  readonly rule: RuleView;
  readonly useful: boolean;
}

export function rules({ grammar }: Analysis, page: Page): RuleRow[] {
  const { usefulRule } = usefulnessOf(grammar);
  return pageOf(page, grammar.rules.length, (id) => ({
    rule: ruleView(grammar, id),
    useful: usefulRule[id] === 1,
  }));
}

export interface SetsRow {
  readonly symbol: SymbolView;
  readonly nullable: boolean;
  readonly first: readonly SymbolView[];
  readonly follow: readonly SymbolView[];
}

export function sets({ grammar }: Analysis, page: Page): SetsRow[] {
  const first = grammar.terminalCount + 1;
  return pageOf(page, grammar.symbols.length - first, (row) => ({
    symbol: symbolView(grammar, first + row),
    nullable: nullableOf(grammar)[first + row] === 1,
    first: setView(grammar, firstOf(grammar).row(first + row)),
    follow: setView(grammar, followOf(grammar).row(first + row)),
  }));
}

/** Where a nonterminal stands in the two lists. */
export function rowsOfSymbol(
  { grammar }: Analysis,
  name: string,
): { rule: number; sets: number } | undefined {
  const symbol = symbolNamed(grammar, name);
  if (symbol <= grammar.terminalCount) return undefined;
  return {
    rule: grammar.rules.findIndex(({ lhs }) => lhs === symbol),
    sets: symbol - grammar.terminalCount - 1,
  };
}
