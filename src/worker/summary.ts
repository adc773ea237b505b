/** The small part of each result that the page always holds. */
import type { Diagnostic } from '../engine/grammar/diagnostic';
import { NONE, type ConflictCounts, type Method } from '../engine/grammar/model';
import { hasUnexpectedConflicts } from '../engine/lr/expectations';
import { stateAtPath } from '../engine/lr/paths';
import type { Marks } from '../engine/notations/marks';
import type { Reading } from '../engine/notations/read';
import type { NotationName } from '../engine/notations/titles';
import { inputErrors, type InputError } from '../engine/parse/errors';
import { inputLinesOf, isAccepted } from '../engine/parse/trace';
import { LimitError } from '../engine/support/limits';
import { LineIndex } from '../engine/support/text';
import { symbolViewsOf, type SymbolView } from './present';
import type { Analysis } from './session';

export interface ReadingSummary {
  readonly notation: NotationName;
  readonly diagnostics: readonly (Diagnostic & { readonly line: number })[];
  readonly marks: Marks;
  readonly symbols: readonly SymbolView[];
}

export interface AnalysisSummary extends ConflictCounts {
  readonly method: Method;
  /** With rule 0. */
  readonly ruleCount: number;
  readonly nonterminalCount: number;
  /** With the unreachable ones. */
  readonly stateCount: number;
  readonly reachableCount: number;
  readonly settledCount: number;
  readonly conflictsExpected: boolean;
  /** Too many or too long names for the large type and narrow columns that suit a textbook's grammar. */
  readonly large: boolean;
}

export interface RunSummary {
  readonly accepted: boolean;
  readonly errors: readonly (InputError & { readonly severity: 'error'; readonly line: number })[];
  readonly stepCount: number;
  /** Set when the input or the lexer is past a limit. */
  readonly refusal?: string;
}

export function summarizeReading({
  notation,
  diagnostics,
  marks,
  partial,
  text,
}: Reading): ReadingSummary {
  const lines = new LineIndex(diagnostics.length > 0 ? text : '');
  return {
    notation,
    diagnostics: diagnostics.map((each) => ({
      ...each,
      line: lines.position(each.span.start).line,
    })),
    marks,
    symbols: partial ? symbolViewsOf(partial) : [],
  };
}

export function summarizeAnalysis({ grammar, method, table }: Analysis): AnalysisSummary {
  return {
    ...table.counts,
    method,
    ruleCount: grammar.rules.length,
    nonterminalCount: grammar.symbols.length - grammar.terminalCount - 1,
    stateCount: table.automaton.stateCount,
    reachableCount: table.reachableCount,
    settledCount: table.resolutions.length,
    conflictsExpected: !hasUnexpectedConflicts(table),
    large:
      grammar.rules.length > 40 ||
      grammar.symbols.filter(({ name }) => name.length > 11).length > 2,
  };
}

export function summarizeRun(analysis: Analysis): RunSummary {
  try {
    const { trace } = analysis;
    const errors = inputErrors(trace).map((error) => ({
      ...error,
      severity: 'error' as const,
      line: inputLinesOf(trace).position(error.span.start).line,
    }));
    return { accepted: isAccepted(trace), errors, stepCount: trace.log.count };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { accepted: false, errors: [], stepCount: 0, refusal: error.message };
  }
}

export function stateNamed(
  { table }: Analysis,
  path: readonly string[] | undefined,
): number | undefined {
  const state = path ? stateAtPath(table, path) : NONE;
  return state === NONE ? undefined : state;
}
