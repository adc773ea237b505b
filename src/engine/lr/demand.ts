/**
 * Lookaheads traced backward. A demand says what it takes, in one state, for a token to be the
 * lookahead of some later reduction: nothing, or that one of certain kernel items has that token.
 * IELR(1) splits states by demands, and they tell whether a conflict survives in LR(1).
 */
import type { ItemId } from '../grammar/items';
import { END, type Grammar, type SymbolId } from '../grammar/model';
import { hasBit, type Bits } from '../support/bits';
import { memoize } from '../support/memoize';
import { kernelOf, transitionIndex, type StateId } from './automaton';
import { flowsOf } from './flow';
import { lalr1Of } from './lalr1';
import { lr0StatesOf } from './lr0';

export const ALWAYS = 'always';

/** Places in the kernel, ascending. The empty list can never be met. */
export type Demand = typeof ALWAYS | readonly number[];

const kernelLookaheadsOf = memoize(
  (grammar: Grammar): ((core: StateId, place: number) => Bits | undefined) => {
    const automaton = lalr1Of(grammar);
    const { start, values } = automaton.kernels;
    const sets = new Array<Bits | undefined>(values.length);
    return (core, place) =>
      (sets[start[core] + place] ??= automaton.itemLookahead?.(core, values[start[core] + place]));
  },
);

function demandOnSlots(
  grammar: Grammar,
  core: StateId,
  slots: readonly number[],
  token: SymbolId,
): Demand {
  const flow = flowsOf(grammar)(core);
  const { kernelSize } = flow;
  const places = new Set<number>();
  for (const slot of slots) {
    if (slot < kernelSize) places.add(slot);
    else if (hasBit(flow.closure[slot - kernelSize].spontaneous, token)) return ALWAYS;
    else for (const place of flow.closure[slot - kernelSize].kernelItems) places.add(place);
  }
  if (core === 0) return places.size > 0 && token === END ? ALWAYS : [];
  // A token that LALR(1) does not give an item, no context gives it.
  const lookaheadOf = kernelLookaheadsOf(grammar);
  return [...places]
    .filter((place) => {
      const lookahead = lookaheadOf(core, place);
      return lookahead && hasBit(lookahead, token);
    })
    .sort((a, b) => a - b);
}

/** What it takes for `item`, which is in the state, to have the lookahead `token`. */
export function demandOf(grammar: Grammar, core: StateId, item: ItemId, token: SymbolId): Demand {
  const place = kernelOf(lr0StatesOf(grammar), core).indexOf(item);
  return demandOnSlots(
    grammar,
    core,
    [place >= 0 ? place : flowsOf(grammar)(core).slotOf(item)],
    token,
  );
}

/** A demand on the state that `core` goes to on `symbol`, as a demand on `core`. */
export function pullBack(
  grammar: Grammar,
  core: StateId,
  symbol: SymbolId,
  demand: Demand,
  token: SymbolId,
): Demand {
  if (demand === ALWAYS || demand.length === 0) return demand;
  const states = lr0StatesOf(grammar);
  const slots = flowsOf(grammar)(core).sources(
    transitionIndex(states, core, symbol) - states.transitions.start[core],
  );
  return demandOnSlots(
    grammar,
    core,
    demand.map((place) => slots[place]),
    token,
  );
}
