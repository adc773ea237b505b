import { addFirstOfRest, itemsOf } from '../grammar/items';
import type { Grammar, RuleId } from '../grammar/model';
import { followOf } from '../grammar/sets';
import { rulesOf } from '../grammar/usefulness';
import { addAll, intersects, newBits, type Bits } from '../support/bits';
import { related } from '../support/relation';

/** The terminals on which a predictive parser chooses `rule`. */
function predictSet(grammar: Grammar, rule: RuleId): Bits {
  const { initial, restNullable } = itemsOf(grammar);
  const set = newBits(grammar.terminalCount);
  addFirstOfRest(grammar, initial[rule], set);
  if (restNullable[initial[rule]]) addAll(set, followOf(grammar).row(grammar.rules[rule].lhs));
  return set;
}

/** Whether one token always tells a nonterminal's rules apart. */
export function isLl1(grammar: Grammar): boolean {
  for (let symbol = grammar.terminalCount; symbol < grammar.symbols.length; symbol++) {
    const taken = newBits(grammar.terminalCount);
    for (const rule of related(rulesOf(grammar), symbol)) {
      const predicted = predictSet(grammar, rule);
      if (intersects(taken, predicted)) return false;
      addAll(taken, predicted);
    }
  }
  return true;
}
