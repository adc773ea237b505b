import { NONE } from '../../engine/grammar/model';
import { inputLinesOf, tokenText } from '../../engine/parse/parse';
import { tokenRulesOf } from '../../engine/regular/token-rules';
import { groupBy } from '../../engine/support/collections';
import { shortened, visible } from '../../engine/support/phrases';
import { type Position } from '../../engine/support/text';
import { pageOf, symbolView, type Page, type SymbolView } from '../present';
import type { Analysis } from '../session';

export function counts({ grammar, parse: trace }: Analysis): { tokens: number; terminals: number } {
  return { tokens: trace.tokens.count, terminals: grammar.terminalCount - 1 };
}

export interface TokenRow extends Position {
  readonly symbol: SymbolView;
  readonly text: string;
}

export function stream({ grammar, parse: trace }: Analysis, page: Page): TokenRow[] {
  const lines = inputLinesOf(trace);
  return pageOf(page, trace.tokens.count, (token) => ({
    ...lines.position(trace.tokens.start[token]),
    symbol: symbolView(grammar, trace.tokens.symbol[token]),
    text: visible(shortened(tokenText(trace, token), 60)),
  }));
}

export interface TerminalRow {
  readonly symbol: SymbolView;
  readonly ways: readonly { readonly kind: string; readonly text: string }[];
}

export function terminals({ grammar }: Analysis, page: Page): TerminalRow[] {
  const rules = groupBy(
    tokenRulesOf(grammar).filter(({ symbol }) => symbol !== NONE),
    ({ symbol }) => symbol,
  );
  return pageOf(page, grammar.terminalCount - 1, (row) => ({
    symbol: symbolView(grammar, row + 1),
    ways: (rules.get(row + 1) ?? []).map(({ kind, text }) => ({ kind, text: visible(text) })),
  }));
}
