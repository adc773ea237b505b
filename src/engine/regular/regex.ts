/** Regular expressions in JavaScript's syntax, as patterns. What is not regular is refused by name. */
import { RegExpParser, type AST } from '@eslint-community/regexpp';
import type { Guard } from '../grammar/lexicon';
import { chars, choice, isLazy, repeat, sequence, type Pattern } from '../grammar/pattern';
import {
  ANY_CHAR,
  charRange,
  charsOf,
  complement,
  intersection,
  SPACES,
  unionOf,
  type CharSet,
} from '../support/charset';
import { LIMITS } from '../support/limits';
import { propertySet, withOtherCases } from '../support/unicode';
import { withoutLookaheads } from './lookahead';

/** Its message is meant for the user, and `offset` is into the expression. */
export class PatternError extends Error {
  constructor(
    message: string,
    readonly offset = 0,
  ) {
    super(message);
  }
}

export interface Regex {
  readonly pattern: Pattern;
  readonly guard?: Guard;
}

export const WORD_CHARACTERS = charsOf('az', 'AZ', '09', '_');
const LINE_ENDS = charsOf('\n', '\r', '\u2028\u2029');
const ESCAPES = {
  digit: charsOf('09'),
  word: WORD_CHARACTERS,
  space: SPACES,
};

function syntaxTree(source: string): AST.Pattern {
  let depth = 0;
  for (const [piece] of source.matchAll(/\\.|\[(?:\\.|[^\]\\])*\]|[()]/gs)) {
    depth += piece === '(' ? 1 : piece === ')' ? -1 : 0;
    if (depth > LIMITS.nesting)
      throw new PatternError(`This pattern is nested deeper than the limit of ${LIMITS.nesting}.`);
  }
  // The strict Unicode syntax forbids escapes such as \" and \-, which people write all the time.
  const strict = source.replace(/\\([^\p{L}\p{N}])|\\./gsu, (escape, sign?: string) =>
    sign ? `\\u{${sign.codePointAt(0)?.toString(16)}}` : escape,
  );
  const parse = (text: string, unicode: boolean): AST.Pattern =>
    new RegExpParser().parsePattern(text, 0, text.length, { unicode });
  try {
    return parse(
      strict.replace(/\\([pP])\{(\w+)\}/g, (all, p: string, name: string) =>
        isProperty(name) ? all : `\\${p}{Script=${name}}`,
      ),
      true,
    );
  } catch (strictError) {
    try {
      if (!/\\[pPuk]\{|\\[1-9]|\\k</.test(source)) return parse(source, false);
      return parse(source, true);
    } catch (error) {
      const { message, index } = (error ?? strictError) as Error & { index?: number };
      if (/\\[1-9]/.test(source) && /escape/.test(message))
        throw new PatternError(BACK_REFERENCE, index);
      throw new PatternError(
        `This pattern cannot be read: ${message.replace(/^.*: /s, '').toLowerCase()}.`,
        index,
      );
    }
  }
}

function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, 'u'));
  } catch {
    return false;
  }
}

const BACK_REFERENCE =
  'A back-reference is not regular, so no DFA can match it. Match the parts as tokens, and pair them in a rule.';

const BAD_LOOKAHEAD = {
  overreaches:
    'A lookahead may look past the end of a token only by one character, from the very end of the pattern.',
  lazy: 'A lookahead inside a pattern cannot be combined with a lazy repeat. Use one or the other.',
  tooLarge: 'This pattern has too many lookaheads open at once.',
};

/** The flags are `i` and `s`. */
export function parseRegex(source: string, flags = ''): Regex {
  const caseless = flags.includes('i');
  const folded = (set: CharSet, fold: boolean): CharSet => (fold ? withOtherCases(set) : set);

  const setOf = (node: AST.Node, fold: boolean): CharSet | undefined => {
    switch (node.type) {
      case 'Character':
        return folded(charRange(node.value), fold);
      case 'CharacterClassRange':
        return folded(charRange(node.min.value, node.max.value), fold);
      case 'CharacterClass': {
        const set = unionOf(node.elements.map((element) => setOf(element, fold) ?? []));
        return node.negate ? complement(set) : set;
      }
      case 'CharacterSet': {
        if (node.kind === 'any') return flags.includes('s') ? ANY_CHAR : complement(LINE_ENDS);
        const set =
          node.kind === 'property'
            ? propertySet(node.value ? `${node.key}=${node.value}` : node.key)
            : ESCAPES[node.kind];
        if (!set) throw new PatternError(`${node.raw} is not a Unicode property.`);
        return node.negate ? complement(set) : folded(set, fold && node.kind === 'property');
      }
      default:
        return undefined;
    }
  };

  const lookaheads: AST.Assertion[] = [];
  const ofAlternatives = (alternatives: readonly AST.Alternative[], fold: boolean): Pattern =>
    choice(
      alternatives.map(({ elements }) =>
        sequence(elements.map((element) => convert(element, fold))),
      ),
    );
  const convert = (node: AST.Element, fold: boolean): Pattern => {
    switch (node.type) {
      case 'Group':
        return ofAlternatives(
          node.alternatives,
          node.modifiers?.add.ignoreCase ? true : node.modifiers?.remove?.ignoreCase ? false : fold,
        );
      case 'CapturingGroup':
        return ofAlternatives(node.alternatives, fold);
      case 'Quantifier':
        return repeat(convert(node.element, fold), node.min, node.max, !node.greedy);
      case 'Backreference':
        throw new PatternError(BACK_REFERENCE, source.indexOf(node.raw));
      case 'Assertion':
        if (guarding.has(node)) return sequence([]);
        if (node.kind === 'lookahead' && !lookaheads.some(({ end }) => node.start < end)) {
          lookaheads.push(node);
          return {
            kind: 'lookahead',
            body: ofAlternatives(node.alternatives, fold),
            negated: node.negate,
          };
        }
        throw new PatternError(
          node.kind === 'lookahead'
            ? 'A lookahead inside another is not supported.'
            : node.kind === 'lookbehind'
              ? 'A lookbehind is not supported. Use a lexer mode for what depends on earlier text.'
              : `The anchor ${node.raw} is supported only at the start or the end of a pattern.`,
          source.indexOf(node.raw),
        );
      default:
        return chars(setOf(node, fold) ?? []);
    }
  };

  /** The assertions at one edge, if every alternative has the same one there. */
  const atEdge = (alternatives: readonly AST.Alternative[], edge: 0 | -1): AST.Assertion[] => {
    const found = alternatives.map(({ elements }) => {
      const node = elements.at(edge);
      if (node?.type === 'Group' || node?.type === 'CapturingGroup')
        return atEdge(node.alternatives, edge);
      return node?.type === 'Assertion' ? [node] : [];
    });
    const all = found.flat();
    const alike =
      all.every(({ raw }) => raw === all[0].raw) &&
      (all[0]?.kind === 'word' || found.every(({ length }) => length > 0));
    return alike ? all : [];
  };
  const forbiddenAfter = (node: AST.Assertion): CharSet | undefined => {
    if (node.kind === 'word' && !node.negate) return WORD_CHARACTERS;
    if (node.kind === 'end') return complement(LINE_ENDS);
    if (node.kind !== 'lookahead') return undefined;
    const sets = node.alternatives.map(({ elements }) =>
      elements.length !== 1
        ? undefined
        : elements[0].raw === '$'
          ? LINE_ENDS
          : setOf(elements[0], caseless),
    );
    if (!sets.every((set) => set !== undefined)) return undefined;
    return node.negate ? unionOf(sets) : sets.map(complement).reduce(intersection);
  };

  const { alternatives } = syntaxTree(source);
  const leading = atEdge(alternatives, 0).filter(
    (node) => node.kind === 'start' || (node.kind === 'word' && !node.negate),
  );
  const trailing = atEdge(alternatives, -1).filter(forbiddenAfter);
  const guarding = new Set([...leading, ...trailing]);
  const guard = {
    lineStart: leading[0]?.kind === 'start',
    notBefore: trailing[0] && forbiddenAfter(trailing[0]),
    notLast:
      trailing[0]?.kind === 'lookahead' &&
      trailing[0].negate === trailing[0].alternatives.some(({ raw }) => raw === '$'),
  };
  const written = ofAlternatives(alternatives, caseless);
  const pattern =
    lookaheads.length === 0 ? written : isLazy(written) ? 'lazy' : withoutLookaheads(written);
  if (typeof pattern === 'string')
    throw new PatternError(BAD_LOOKAHEAD[pattern], source.indexOf(lookaheads[0].raw));
  return {
    pattern,
    guard: guard.lineStart || guard.notBefore ? guard : undefined,
  };
}
