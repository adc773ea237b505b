/** What to tell the author of an input, in the workbench and in generated parsers alike. */

export interface Vocabulary {
  /** By terminal: what a sentence calls it. */
  readonly spoken: readonly string[];
  /** By terminal: the texts that its name already stands for. */
  readonly spellings: readonly (readonly string[])[];
}

/** Text on one line, with its control characters made visible. */
export function visible(text: string): string {
  const named: Record<string, string> = { '\n': '\\n', '\t': '\\t', '\r': '\\r' };
  return text.replace(
    /\p{Cc}/gu,
    (char) => named[char] ?? `\\x${char.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}

export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export function quoted(text: string): string {
  return `“${visible(shortened(text, 40))}”`;
}

/** "a, b or c", cut short after `most` entries. */
export function listed(entries: readonly string[], conjunction: string, most = 12): string {
  const shown =
    entries.length > most + 1
      ? [...entries.slice(0, most), `${entries.length - most} more`]
      : entries;
  if (shown.length <= 1) return shown.join('');
  return `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown[shown.length - 1]}`;
}

export function describeToken(
  { spoken, spellings }: Vocabulary,
  symbol: number,
  text: string,
): string {
  if (symbol < 0) return quoted(text);
  return text === '' || spellings[symbol].includes(text)
    ? spoken[symbol]
    : `${spoken[symbol]} ${quoted(text)}`;
}

export function unexpected(
  vocabulary: Vocabulary,
  symbol: number,
  text: string,
  expected: readonly number[],
): string {
  const found = describeToken(vocabulary, symbol, text);
  const what = symbol < 0 ? `${found} starts no token.` : `Unexpected ${found}.`;
  const names = expected.map((each) => vocabulary.spoken[each]);
  return names.length > 0 ? `${what} Expected ${listed(names, 'or')}.` : what;
}

/** Each move in words. `textAt` gives the text of the token so many places after the error. */
export function describeRepair(
  vocabulary: Vocabulary,
  moves: readonly (number | 'delete' | 'shift')[],
  textAt: (offset: number) => string,
): string {
  let offset = 0;
  return moves
    .map((move) =>
      typeof move === 'number'
        ? `Insert ${vocabulary.spoken[move]}`
        : `${move === 'delete' ? 'Delete' : 'Shift'} ${quoted(textAt(offset++))}`,
    )
    .join(', ');
}

/** A better message for one state: for one token there, or with no `symbol` for any. */
export interface Advice {
  readonly state: number;
  readonly symbol?: number;
  readonly message: string;
}

export function adviceFor(
  advice: readonly Advice[],
  state: number,
  symbol: number,
): string | undefined {
  const here = advice.filter((each) => each.state === state).reverse();
  return (
    here.find((each) => each.symbol === symbol) ?? here.find((each) => each.symbol === undefined)
  )?.message;
}
