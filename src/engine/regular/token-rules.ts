/** How each terminal is matched in the input. */
import { NONE, type Grammar, type SymbolId } from '../grammar/model';
import { chars, choice, literal, repeat, sequence, type Pattern } from '../grammar/pattern';
import { BLANKS, charRange, charsOf, complement, difference, unionOf } from '../support/charset';
import { memoize } from '../support/memoize';

export interface TokenRule {
  /** NONE for text that is skipped. */
  readonly symbol: SymbolId;
  readonly kind: 'literal' | 'conventional' | 'blank';
  readonly pattern: Pattern;
  /** The literal, or the pattern in words. */
  readonly text: string;
}

// Whole scripts stand in for \p{L} here, as looking that up would slow every first parse.
const LETTER = charsOf('az', 'AZ', '_', 'ÀÖ', 'Øö', 'ø\u167f', '\u1e00\u1fff', '\u3041\ud7ff');
const DIGIT = charsOf('09');
const DIGITS = repeat(chars(DIGIT), 1);

function quotedBy(quote: string): Pattern {
  const plain = chars(complement(charsOf(quote, '\\', '\n')));
  const escape = sequence([literal('\\'), chars(complement([]))]);
  return sequence([literal(quote), repeat(choice([plain, escape]), 0), literal(quote)]);
}

const CONVENTIONS = [
  {
    names: /^(?:id|ident|identifier|name)$/i,
    text: 'any name',
    pattern: sequence([chars(LETTER), repeat(chars(unionOf([LETTER, DIGIT])), 0)]),
  },
  { names: /^(?:int|integer)$/i, text: 'any whole number', pattern: DIGITS },
  {
    names: /^(?:num|number)$/i,
    text: 'any number',
    pattern: sequence([DIGITS, repeat(sequence([literal('.'), DIGITS]), 0, 1)]),
  },
  {
    names: /^string$/i,
    text: 'any quoted string',
    pattern: choice([quotedBy('"'), quotedBy("'")]),
  },
];

/** In the order in which they win when two match the same text. */
export const tokenRulesOf = memoize((grammar: Grammar): TokenRule[] => {
  const terminals = grammar.symbols.slice(0, grammar.terminalCount);
  const literals = terminals.flatMap(({ spellings }, symbol) =>
    spellings
      .filter((text) => text !== '')
      .map((text): TokenRule => ({ symbol, kind: 'literal', pattern: literal(text), text })),
  );
  const conventional = CONVENTIONS.flatMap(({ names, pattern, text }): TokenRule[] => {
    const symbol = terminals.findIndex(({ name }) => names.test(name));
    return symbol < 0 ? [] : [{ symbol, kind: 'conventional', pattern, text }];
  });
  // A blank that starts a terminal, such as Bison's '\n', is not skipped.
  const significant = unionOf(literals.map(({ text }) => charRange(text.charCodeAt(0))));
  const blanks = repeat(chars(difference(BLANKS, significant)), 1);
  return [
    ...literals,
    ...conventional,
    { symbol: NONE, kind: 'blank', pattern: blanks, text: 'blanks' },
  ];
});
