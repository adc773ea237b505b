/**
 * Lazy repeats in a DFA, as ANTLR's lexer has them. The NFA states of a lazy run are kept in the
 * order that a backtracking matcher would try them (Pike's order). Once one has reached the run's
 * end, those after it that have been through a lazy repeat are given up.
 */
import { NONE } from '../grammar/model';
import { related } from '../support/relation';
import type { Nfa } from './nfa';

/** Gives the ε-closure of some states: ascending, but within a lazy run by preference. */
export function orderedCloser(nfa: Nfa): (seeds: readonly number[]) => number[] {
  const endOfRun = new Int32Array(nfa.stateCount).fill(NONE);
  for (const { first, last } of nfa.lazyRuns) endOfRun.fill(last, first, last + 1);
  const afterLazy = new Set(nfa.lazyStarts);
  for (const state of afterLazy) {
    if (nfa.label[state] !== NONE) afterLazy.add(state + 1);
    else if (state !== endOfRun[state])
      for (const next of related(nfa.epsilon, state)) afterLazy.add(next);
  }
  const { start, values } = nfa.epsilon;
  const placeOf = (state: number): number => (endOfRun[state] === NONE ? state : endOfRun[state]);

  return (seeds) => {
    const found = new Set<number>();
    const stack = seeds.toReversed();
    for (let state = stack.pop(); state !== undefined; state = stack.pop()) {
      if (found.has(state) || (found.has(endOfRun[state]) && afterLazy.has(state))) continue;
      found.add(state);
      for (let edge = start[state + 1] - 1; edge >= start[state]; edge--) stack.push(values[edge]);
    }
    return [...found].sort((a, b) => placeOf(a) - placeOf(b));
  };
}
