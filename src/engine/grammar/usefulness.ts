/** Which symbols derive what: the empty string, any sentence, and from the start symbol. */
import { memoize } from '../support/memoize';
import { RelationBuilder, related, type Relation } from '../support/relation';
import type { Grammar } from './model';

/** For each symbol, the rules that it heads. */
export const allRulesOf = memoize((grammar: Grammar): Relation => {
  const rules = new RelationBuilder();
  grammar.rules.forEach(({ lhs }, rule) => rules.add(lhs, rule));
  return rules.build(grammar.symbols.length);
});

/** For each symbol, the rules that use it, once for each use. */
export const usesOf = memoize((grammar: Grammar): Relation => {
  const uses = new RelationBuilder();
  grammar.rules.forEach(({ rhs }, rule) => rhs.forEach((symbol) => uses.add(symbol, rule)));
  return uses.build(grammar.symbols.length);
});

/** Marks the symbols that derive a string of the first `given` symbols, in linear time. */
function deriving(grammar: Grammar, given: number): Uint8Array {
  const { rules } = grammar;
  const uses = usesOf(grammar);
  const marked = new Uint8Array(grammar.symbols.length);
  const unmarkedInRule = Int32Array.from(rules, ({ rhs }) => rhs.length);
  const queue: number[] = [];
  const mark = (symbol: number): void => {
    if (!marked[symbol]) queue.push(symbol);
    marked[symbol] = 1;
  };
  for (let symbol = 0; symbol < given; symbol++) mark(symbol);
  for (const { lhs, rhs } of rules) if (rhs.length === 0) mark(lhs);
  for (const symbol of queue) {
    for (const rule of related(uses, symbol)) {
      if (--unmarkedInRule[rule] === 0) mark(rules[rule].lhs);
    }
  }
  return marked;
}

export const nullableOf = memoize((grammar: Grammar) => deriving(grammar, 0));

export interface Usefulness {
  readonly productive: Uint8Array;
  readonly productiveRule: Uint8Array;
  /** Reachable through productive rules: the symbols that some sentence's derivation holds. */
  readonly useful: Uint8Array;
  readonly usefulRule: Uint8Array;
}

export const usefulnessOf = memoize((grammar: Grammar): Usefulness => {
  const { rules } = grammar;
  const productive = deriving(grammar, grammar.terminalCount);
  const productiveRule = Uint8Array.from(rules, ({ rhs }) => +rhs.every((s) => productive[s]));
  const useful = new Uint8Array(grammar.symbols.length);
  const usefulRule = new Uint8Array(rules.length);
  const queue = [rules[0].lhs];
  useful[0] = useful[queue[0]] = 1;
  for (const symbol of queue) {
    for (const rule of related(allRulesOf(grammar), symbol)) {
      if (!productiveRule[rule]) continue;
      usefulRule[rule] = 1;
      for (const used of rules[rule].rhs) {
        if (!useful[used]) queue.push(used);
        useful[used] = 1;
      }
    }
  }
  return { productive, productiveRule, useful, usefulRule };
});

/** For each symbol, the useful rules that it heads: the only ones that a parser ever sees. */
export const rulesOf = memoize((grammar: Grammar): Relation => {
  const { usefulRule } = usefulnessOf(grammar);
  const rules = new RelationBuilder();
  grammar.rules.forEach(({ lhs }, rule) => usefulRule[rule] && rules.add(lhs, rule));
  return rules.build(grammar.symbols.length);
});
