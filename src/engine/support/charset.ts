import { countAtMost } from './text';

/** Code points as ascending boundaries: [a, b, c, d] holds a ≤ x < b and c ≤ x < d. */
export type CharSet = readonly number[];

export const CODE_POINT_LIMIT = 0x110000;
export const ANY_CHAR: CharSet = [0, CODE_POINT_LIMIT];

export function charRange(first: number, last = first): CharSet {
  return first <= last ? [first, last + 1] : [];
}

/** Each string is one character, or two that bound a range: `charsOf('az', '_')`. */
export function charsOf(...ranges: string[]): CharSet {
  return unionOf(
    ranges.map((text) => {
      const [first, last] = Array.from(text, (char) => char.codePointAt(0) ?? 0);
      return charRange(first, last);
    }),
  );
}

export function hasChar(set: CharSet, code: number): boolean {
  return countAtMost(set, code) % 2 === 1;
}

/** Each range as its first and last member. */
export function rangesOf(set: CharSet): [number, number][] {
  const ranges: [number, number][] = [];
  for (let at = 0; at < set.length; at += 2) ranges.push([set[at], set[at + 1] - 1]);
  return ranges;
}

export function unionOf(sets: readonly CharSet[]): CharSet {
  const result: number[] = [];
  for (const [first, last] of sets.flatMap(rangesOf).sort((a, b) => a[0] - b[0])) {
    const end = result.length - 1;
    if (end > 0 && first <= result[end]) result[end] = Math.max(result[end], last + 1);
    else result.push(first, last + 1);
  }
  return result;
}

export function complement(set: CharSet): CharSet {
  const head = set[0] === 0 ? set.slice(1) : [0, ...set];
  return head.at(-1) === CODE_POINT_LIMIT ? head.slice(0, -1) : [...head, CODE_POINT_LIMIT];
}

export function difference(a: CharSet, b: CharSet): CharSet {
  return complement(unionOf([complement(a), b]));
}

/** What JavaScript's `\s` matches, with the zero-width space that pasted text brings. */
export const BLANKS = charsOf(
  ...['\t\r', ' ', '\u00a0', '\u1680', '\u2000\u200b', '\u2028\u2029'],
  ...['\u202f', '\u205f', '\u3000', '\ufeff'],
);

/** What `\s` matches. */
export const SPACES = difference(BLANKS, charsOf('\u200b'));

export function intersection(a: CharSet, b: CharSet): CharSet {
  return difference(a, complement(b));
}

function describeCharacter(code: number, special: RegExp): string {
  const char = String.fromCodePoint(code);
  const named = { 9: '\\t', 10: '\\n', 13: '\\r', 32: '␣' }[code];
  if (named || /[\p{L}\p{N}\p{P}\p{S}]/u.test(char))
    return named ?? (special.test(char) ? `\\${char}` : char);
  return code < 256 ? `\\x${code.toString(16).padStart(2, '0')}` : `\\u{${code.toString(16)}}`;
}

/** One character as itself, and any other set as a class: `[a-z]`, `[^"]`. */
export function describeSet(set: CharSet, mostRanges = 8): string {
  if (set.length === 2 && set[1] === set[0] + 1) return describeCharacter(set[0], /$^/);
  const negated = set[0] === 0 && set.at(-1) === CODE_POINT_LIMIT;
  const members = negated ? complement(set) : set;
  if (negated && members.length === 0) return 'any';
  // Spelled out, the blanks of Unicode would crowd out all else. In a wide range they do not show.
  const hasBlanks = difference(SPACES, members).length === 0 && !hasChar(members, 0x3001);
  const ranges = rangesOf(hasBlanks ? difference(members, BLANKS) : members);
  const one = (code: number): string => describeCharacter(code, /[\]\\^-]/);
  const parts = ranges
    .slice(0, mostRanges)
    .map(
      ([first, last]) =>
        one(first) + (last > first + 1 ? '-' : '') + (last > first ? one(last) : ''),
    );
  return `[${negated ? '^' : ''}${hasBlanks ? '\\s' : ''}${parts.join('')}${ranges.length > mostRanges ? '…' : ''}]`;
}
