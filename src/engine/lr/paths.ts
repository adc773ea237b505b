/** A state's lasting name is its path of symbols: its number changes with every edit. */
import { NONE } from '../grammar/model';
import { namesOf, symbolNamed } from '../grammar/names';
import { gotoState, predecessorsOf, type StateId } from './automaton';
import type { Table } from './table';

/** The states from 0 to `state`, avoiding shifts that precedence took away if there is a way. */
export function shortestPath(table: Table, state: StateId): StateId[] {
  const path = [state];
  for (let at = state; at !== 0; path.push(at)) {
    at = table.parent[at] !== NONE ? table.parent[at] : predecessorsOf(table.automaton, at)[0];
  }
  return path.reverse();
}

export function pathNames(table: Table, state: StateId): string[] {
  const { grammar, symbol } = table.automaton;
  const entered = shortestPath(table, state).slice(1);
  return namesOf(
    grammar,
    entered.map((at) => symbol[at]),
  );
}

export function stateAtPath({ automaton }: Table, names: readonly string[]): StateId {
  let state = 0;
  for (const name of names) {
    state = gotoState(automaton, state, symbolNamed(automaton.grammar, name));
    if (state === NONE) break;
  }
  return state;
}
