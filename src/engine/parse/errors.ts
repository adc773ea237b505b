/** What to tell the author of an input that does not parse. */
import { END, type Grammar, type SymbolId } from '../grammar/model';
import { spokenName } from '../grammar/names';
import { expectedTerminals } from '../runtime/machine';
import { INVALID } from '../runtime/scanner';
import { listed, quoted } from '../support/phrases';
import type { Span } from '../support/text';
import { parserTablesOf } from './tables';
import type { Fault, Trace } from './trace';

export interface InputError {
  readonly span: Span;
  readonly message: string;
  readonly expected: readonly SymbolId[];
  /** The step at which the parser met it, if it did. */
  readonly step?: number;
}

export function inputErrors(trace: Trace): InputError[] {
  return trace.faults.map((fault) => describeFault(trace, fault));
}

function describeFault(trace: Trace, { step, token, reason, stack }: Fault): InputError {
  const { table, tokens, text } = trace;
  const { grammar } = table.automaton;
  const span = { start: tokens.start[token], end: tokens.end[token] };
  const terminals = expectedTerminals(parserTablesOf(table), stack).filter(
    (symbol) => symbol !== grammar.errorToken,
  );
  const expected = terminals[0] === END ? [...terminals.slice(1), END] : terminals;
  const found = describeToken(grammar, tokens.symbol[token], text.slice(span.start, span.end));
  if (reason === 'loop') {
    const message = `At ${found}, the default choices at conflicts would reduce for ever, so the parse was stopped.`;
    return { span, message, expected, step };
  }
  const names = expected.map((symbol) => inSentence(grammar, symbol));
  const what =
    tokens.symbol[token] === INVALID ? `${found} starts no token.` : `Unexpected ${found}.`;
  const message = names.length > 0 ? `${what} Expected ${listed(names, 'or')}.` : what;
  return { span, message, expected, step };
}

/** A bare sign is quoted, lest it be taken for the sentence's own punctuation. */
function inSentence(grammar: Grammar, symbol: SymbolId): string {
  const name = spokenName(grammar, symbol);
  return /^[\p{L}\p{N}_'"]/u.test(name) ? name : quoted(name);
}

function describeToken(grammar: Grammar, symbol: SymbolId, text: string): string {
  if (symbol === INVALID) return quoted(text);
  const name = inSentence(grammar, symbol);
  return text === '' || grammar.symbols[symbol].spellings.includes(text)
    ? name
    : `${name} ${quoted(text)}`;
}
