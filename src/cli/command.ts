/** What the subcommands share: their shape, and loading a grammar and an input. */
import { DEFAULT_METHOD, METHODS, type Grammar, type Method } from '../engine/grammar/model';
import { readGrammar, type Reading } from '../engine/notations/read';
import { NOTATION_NAMES } from '../engine/notations/titles';
import { LIMITS } from '../engine/support/limits';
import { normalizeText } from '../engine/support/text';
import { readTextFile } from './files';
import { oneOf, Refusal, type OptionName, type Options } from './options';
import type { Output } from './output';

export const FINE = 0;
/** Unexpected conflicts, or a rejected input. */
export const FOUND = 1;
export const REFUSED = 2;

export interface Invocation {
  readonly file: string;
  readonly options: Options;
  readonly out: Output;
}

export interface Command {
  readonly usage: string;
  readonly summary: string;
  /** Beside the common ones. */
  readonly options: readonly OptionName[];
  readonly run: (invocation: Invocation) => number | Promise<number>;
}

/** The grammar's errors have been reported already. */
export class UnreadableGrammar extends Error {}

export function readGrammarFile({ file, options, out }: Invocation): Reading {
  const notation = oneOf('notation', options.notation, NOTATION_NAMES);
  const text = readTextFile(file, 'grammar', LIMITS.grammarBytes);
  const reading = readGrammar(text, { notation, start: options.start });
  out.set({ notation: reading.notation });
  out.report(file, reading.text, reading.diagnostics);
  return reading;
}

export function loadGrammar(invocation: Invocation): {
  reading: Reading;
  grammar: Grammar;
  method: Method;
} {
  const chosen = oneOf('method', invocation.options.method, METHODS);
  const reading = readGrammarFile(invocation);
  const { grammar } = reading;
  const method = chosen ?? reading.partial?.settings.method ?? DEFAULT_METHOD;
  invocation.out.set({ method });
  if (!grammar) throw new UnreadableGrammar();
  return { reading, grammar, method };
}

export function loadInput({ options }: Invocation): { name: string; text: string } | undefined {
  const { input, 'input-file': file } = options;
  if (input !== undefined && file !== undefined) {
    throw new Refusal('Give either --input or --input-file, not both.');
  }
  if (file === undefined) {
    return input === undefined ? undefined : { name: 'input', text: normalizeText(input) };
  }
  return { name: file, text: normalizeText(readTextFile(file, 'input', LIMITS.inputBytes)) };
}
