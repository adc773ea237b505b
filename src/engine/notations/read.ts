import { checkGrammar } from '../grammar/checks';
import { hasErrors, type Diagnostic } from '../grammar/diagnostic';
import type { Grammar } from '../grammar/model';
import { checkSize, LimitError, LIMITS } from '../support/limits';
import { normalizeText } from '../support/text';
import { assemble } from './assemble';
import { bison } from './bison';
import { Draft } from './draft';
import type { Marks } from './marks';
import type { Notation } from './notation';
import type { Style } from './style';
import { textbook } from './textbook';
import type { NotationName } from './titles';

/** In the order of detection: the more telling a notation's signs, the earlier. */
const NOTATIONS: Record<NotationName, Notation> = { bison, textbook };

export interface ReadOptions {
  readonly notation?: NotationName;
  /** The name of a rule to start from, in place of the one that the text gives. */
  readonly start?: string;
}

export interface Reading {
  readonly notation: NotationName;
  /** With plain line feeds. Every span points into this. */
  readonly text: string;
  /** Present only when there is no error. */
  readonly grammar?: Grammar;
  /** What could be read, errors or not: enough for the editor. */
  readonly partial?: Grammar;
  /** In the order of the text. */
  readonly diagnostics: readonly Diagnostic[];
  readonly marks: Marks;
  readonly style?: Style;
  /** What reads an edited text in the same way. */
  readonly options: ReadOptions;
}

export function detectNotation(text: string): NotationName {
  const names = Object.keys(NOTATIONS) as NotationName[];
  return names.find((name) => NOTATIONS[name].detect(text)) ?? 'textbook';
}

export function readGrammar(source: string, options: ReadOptions = {}): Reading {
  const text = normalizeText(source);
  const draft = new Draft(text);
  let notation = options.notation ?? 'textbook';
  try {
    checkSize('grammar', text, LIMITS.grammarBytes);
    notation = options.notation ?? detectNotation(text);
    NOTATIONS[notation].read(draft);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    draft.error(error.message, { start: 0, end: 0 });
  }
  const { grammar: partial, marks } = assemble(draft, options.start);
  // A half-read grammar would only give warnings that follow from the errors.
  if (partial && !hasErrors(draft.diagnostics)) {
    for (const diagnostic of checkGrammar(partial)) draft.report(diagnostic);
  }
  const diagnostics = draft.diagnostics.toSorted((a, b) => a.span.start - b.span.start);
  const grammar = hasErrors(diagnostics) ? undefined : partial;
  return {
    notation,
    text,
    grammar,
    partial,
    diagnostics,
    marks,
    style: draft.style,
    options: { ...options, notation },
  };
}
