/** SLR(1) (DeRemer, 1971): the LR(0) states, reducing A → α on FOLLOW(A). */
import type { Grammar } from '../grammar/model';
import { followOf } from '../grammar/sets';
import { BitMatrix } from '../support/bits';
import type { Automaton } from './automaton';
import { lr0StatesOf } from './lr0';

export function buildSlr1(grammar: Grammar): Automaton {
  const states = lr0StatesOf(grammar);
  const follow = followOf(grammar);
  const lookaheads = new BitMatrix(states.reductions.values.length, grammar.terminalCount);
  states.reductions.values.forEach((rule, row) => {
    lookaheads.addRow(row, follow, grammar.rules[rule].lhs);
  });
  return { ...states, lookaheads };
}
