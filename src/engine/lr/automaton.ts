/**
 * What every LR construction gives. State 0 is the start; states are numbered breadth first, a
 * state's transitions in the order that their symbols first follow a dot in its items.
 */
import type { ItemId } from '../grammar/items';
import { NONE, type Grammar, type Index, type RuleId, type SymbolId } from '../grammar/model';
import type { BitMatrix, Bits } from '../support/bits';
import { LimitError, LIMITS } from '../support/limits';
import { memoize } from '../support/memoize';
import { formatCount } from '../support/phrases';
import { inverse, related, type Relation } from '../support/relation';

export type StateId = Index<'state'>;

export interface States {
  readonly grammar: Grammar;
  readonly stateCount: number;
  /** By state: the LR(0) state that has the same items. */
  readonly core: Int32Array;
  /** By core: its kernel items. */
  readonly kernels: Relation;
  /** By state: the symbol on every transition into it. */
  readonly symbol: Int32Array;
  /** By state: the states that it leads to, ascending by symbol, so that shifts come first. */
  readonly transitions: Relation;
  /** By state: the rules that it completes, ascending. Accepting is not among them. */
  readonly reductions: Relation;
}

export interface Automaton extends States {
  /** A row for each entry of `reductions.values`: the terminals on which to reduce. */
  readonly lookaheads: BitMatrix;
  /** Present when the method gives every item a lookahead, not only the complete ones. */
  readonly itemLookahead?: (state: StateId, item: ItemId) => Bits;
  /** A shift that meets a reduction is no conflict. */
  readonly shiftWins?: boolean;
}

export interface BuildOptions {
  readonly maxStates?: number;
  /** How many symbols selML may delay a reduction by. */
  readonly k?: number;
  /** Called now and then with the number of states so far. */
  readonly onProgress?: (states: number) => void;
}

/** Constructions call this as they add each state. */
export function reportState(count: number, options: BuildOptions): void {
  const limit = options.maxStates ?? LIMITS.lrStates;
  if (count > limit) {
    throw new LimitError(`The automaton has more than the limit of ${formatCount(limit)} states.`);
  }
  if (count % 2048 === 0) options.onProgress?.(count);
}

export function kernelOf(states: States, state: StateId): Int32Array {
  return related(states.kernels, states.core[state]);
}

/** The place in `transitions.values` of the transition on `symbol`, or NONE. */
export function transitionIndex(states: States, state: StateId, symbol: SymbolId): number {
  const { start, values } = states.transitions;
  let low = start[state];
  let high = start[state + 1] - 1;
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const found = states.symbol[values[middle]];
    if (found === symbol) return middle;
    if (found < symbol) low = middle + 1;
    else high = middle - 1;
  }
  return NONE;
}

export function gotoState(states: States, state: StateId, symbol: SymbolId): StateId {
  const index = transitionIndex(states, state, symbol);
  return index === NONE ? NONE : states.transitions.values[index];
}

/** The place in `reductions.values` of a rule that the state is known to complete. */
export function reductionIndex(states: States, state: StateId, rule: RuleId): number {
  let index = states.reductions.start[state];
  while (states.reductions.values[index] !== rule) index++;
  return index;
}

/** The state that holds S' → S •. */
export function acceptState(states: States): StateId {
  return gotoState(states, 0, states.grammar.start);
}

const inverseOf = memoize((transitions: Relation) =>
  inverse(transitions, transitions.start.length - 1),
);

/** In ascending order, so the first is the state that this one was found from. */
export function predecessorsOf(states: States, state: StateId): Int32Array {
  return related(inverseOf(states.transitions), state);
}

/** The states from which `distance` transitions lead to `state`. */
export function statesBefore(states: States, state: StateId, distance: number): StateId[] {
  let level = [state];
  for (let step = 0; step < distance; step++) {
    level = [...new Set(level.flatMap((later) => [...predecessorsOf(states, later)]))];
  }
  return level;
}
