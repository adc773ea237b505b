/** How each method fares on a grammar. */
import type { ConflictCounts, Grammar, Method } from '../grammar/model';
import { LimitError } from '../support/limits';
import type { BuildOptions } from './automaton';
import { tableOf } from './methods';

export interface Rung {
  readonly method: Method;
  /** Whether the table has no conflict once precedence is applied; null if that is not known. */
  readonly fits: boolean | null;
  /** Absent when the automaton was too large to build. */
  readonly figures?: ConflictCounts & { readonly states: number; readonly settled: number };
}

export function rungOf(grammar: Grammar, method: Method, options: BuildOptions = {}): Rung {
  try {
    const { reachableCount, counts, conflicts, resolutions } = tableOf(grammar, method, options);
    const figures = { ...counts, states: reachableCount, settled: resolutions.length };
    return { method, fits: conflicts.length === 0, figures };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { method, fits: method === 'lr1' && fitsLalr1(grammar) ? true : null };
  }
}

/** Splitting the states of a table that has no conflict cannot make one. */
function fitsLalr1(grammar: Grammar): boolean {
  return rungOf(grammar, 'lalr1').fits === true;
}
