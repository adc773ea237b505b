/** Unicode's properties and cases, as the JavaScript engine knows them. */
import { CODE_POINT_LIMIT, hasChar, unionOf, type CharSet } from './charset';
import { entryOf, groupBy } from './collections';
import { once } from './memoize';

/** Every code point, in runs that keep lone surrogates from pairing up. */
const allText = once(() =>
  [
    [0, 0xdc00],
    [0xdc00, CODE_POINT_LIMIT],
  ].map(([from, to]) => {
    const pieces: string[] = [];
    for (let code = from; code < to; code += 1024)
      pieces.push(String.fromCodePoint(...Array.from({ length: 1024 }, (_, at) => code + at)));
    return pieces.join('');
  }),
);

const properties = new Map<string, CharSet>();

/** The set that `\p{name}` stands for; undefined if there is no such property. */
export function propertySet(name: string): CharSet | undefined {
  for (const spelling of /^[\w=]+$/.test(name) ? [name, `Script=${name}`] : []) {
    try {
      const runs = new RegExp(`\\p{${spelling}}+`, 'gu');
      return entryOf(properties, spelling, () =>
        unionOf(
          allText().flatMap((text) =>
            Array.from(text.matchAll(runs), ([run]) => [
              run.codePointAt(0) ?? 0,
              ([...run.slice(-2)].at(-1)?.codePointAt(0) ?? 0) + 1,
            ]),
          ),
        ),
      );
    } catch {
      // Not under this spelling.
    }
  }
  return undefined;
}

const LAST_CASED = 0x1e943;

/** The groups of characters that differ only in case. No other character is taken for an ASCII letter. */
const caseGroups = once(() => {
  const cased = allText()
    .flatMap((text) => text.slice(0, 2 * LAST_CASED).match(/\p{CWCM}/gu) ?? [])
    .filter((char) => !'ıſ\u212a'.includes(char));
  const single = (text: string, otherwise: string): string =>
    [...text].length === 1 ? text : otherwise;
  return Array.from(
    groupBy(cased, (char) => single(single(char.toUpperCase(), char).toLowerCase(), char)).values(),
    (group) => group.map((char) => char.codePointAt(0) ?? 0),
  );
});

const ASCII_GROUPS = Array.from({ length: 26 }, (_, at) => [65 + at, 97 + at]);

/** A set of ASCII characters stays within ASCII. */
export function withOtherCases(set: CharSet): CharSet {
  const groups = (set.at(-1) ?? 0) <= 128 ? ASCII_GROUPS : caseGroups();
  return unionOf([
    set,
    ...groups
      .filter((group) => group.some((code) => hasChar(set, code)))
      .flat()
      .map((code) => [code, code + 1]),
  ]);
}
