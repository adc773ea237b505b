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
    return { method, fits: method === 'lr1' ? fitsLr1(grammar) : null };
  }
}

/** IELR(1) has a conflict exactly when canonical LR(1) has one, and far fewer states. */
function fitsLr1(grammar: Grammar): boolean | null {
  return rungOf(grammar, 'ielr1').fits;
}
