/** Cuts text into tokens with a DFA: at each place, the longest match. */

/** In place of a terminal: text that starts no token, and text that is skipped. */
export const INVALID = -1;
export const SKIPPED = -2;
/** Text that is the start of the next token. */
export const MORE = -3;
/** Among a rule's mode actions, which otherwise name the mode to push. */
export const POP = -1;

export interface ScannerTables {
  /** The starts of the character intervals, ascending from 0, and the class of each or -1. */
  readonly starts: ArrayLike<number>;
  readonly classOf: ArrayLike<number>;
  readonly classCount: number;
  /** A row for each state, a column for each class; -1 where there is no transition. */
  readonly next: ArrayLike<number>;
  /** By state: the token rule that it accepts, or -1. */
  readonly accepts: ArrayLike<number>;
  /** By token rule: its terminal, or SKIPPED. */
  readonly symbols: ArrayLike<number>;
  /** By token rule: whether it gives way when other rules can spell out all of its text. */
  readonly yields: ArrayLike<number>;
  /** Whether an earlier rule beats a longer match. */
  readonly firstWins?: boolean;
  readonly guards?: {
    /** `notBefore` holds the ascending bounds of the characters that must not come next. */
    readonly byRule: readonly ({
      readonly lineStart?: boolean;
      readonly notBefore?: readonly number[];
      readonly notLast?: boolean;
    } | null)[];
    /** By state: the rule that it accepts when a guard fails, or -1. */
    readonly unguarded: ArrayLike<number>;
  };
  readonly modes?: {
    readonly starts: readonly number[];
    readonly actions: readonly (readonly number[])[];
  };
}

/** The last token is always the end marker, 0, placed right after the one before it. */
export class Tokens {
  count = 0;
  symbol: Int32Array = new Int32Array(256);
  start: Int32Array = new Int32Array(256);
  end: Int32Array = new Int32Array(256);

  add(symbol: number, start: number, end: number): void {
    if (this.count === this.symbol.length) {
      this.symbol = doubled(this.symbol);
      this.start = doubled(this.start);
      this.end = doubled(this.end);
    }
    this.symbol[this.count] = symbol;
    this.start[this.count] = start;
    this.end[this.count++] = end;
  }
}

function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(array.length * 2);
  larger.set(array);
  return larger;
}

export function classOfCharacter(
  tables: Pick<ScannerTables, 'starts' | 'classOf'>,
  code: number,
): number {
  let low = 0;
  let high = tables.starts.length - 1;
  while (low < high) {
    const middle = (low + high + 1) >>> 1;
    if (tables.starts[middle] <= code) low = middle;
    else high = middle - 1;
  }
  return tables.classOf[low];
}

export class Scanner {
  /** Where the last match ended. */
  private end = 0;
  /** The start state of the current mode. */
  private origin = 0;
  private readonly modes = [0];
  private readonly ascii: Int32Array;
  /**
   * Some (offset, state) pairs from which nothing was accepted, up to offset `failedTo`. They keep
   * scanning linear when matches run far ahead and fall back (Reps, 1998).
   */
  private readonly failed = new Set<number>();
  private failedTo = 0;

  private readonly tables: ScannerTables;
  private readonly text: string;

  constructor(tables: ScannerTables, text: string) {
    this.tables = tables;
    this.text = text;
    this.ascii = new Int32Array(128).map((_, code) => classOfCharacter(tables, code));
  }

  /** `external` may add a token of its own at an offset, and then gives where that ends. */
  scan(keepSkipped = false, external?: (at: number, tokens: Tokens) => number | undefined): Tokens {
    const { text, tables } = this;
    const tokens = new Tokens();
    let start = 0;
    for (let at = 0; at < text.length;) {
      const taken = external?.(at, tokens);
      if (taken !== undefined) {
        start = at = taken;
        continue;
      }
      const rule = this.match(at, text.length, false);
      const end = rule >= 0 ? this.end : at + ((text.codePointAt(at) ?? 0) > 0xffff ? 2 : 1);
      const symbol = rule < 0 ? INVALID : tables.symbols[rule];
      const last = tokens.count - 1;
      if (symbol === INVALID || (symbol === MORE && end === text.length)) {
        if (last >= 0 && tokens.symbol[last] === INVALID && tokens.end[last] === start)
          tokens.end[last] = end;
        else tokens.add(INVALID, start, end);
      } else if (symbol >= 0 || (keepSkipped && symbol === SKIPPED)) {
        if (!tables.yields[rule] || !this.spellOut(at, end, tokens)) tokens.add(symbol, start, end);
      }
      if (tables.modes && rule >= 0) this.changeMode(tables.modes, rule);
      at = end;
      if (symbol !== MORE) start = end;
    }
    const end = tokens.count > 0 ? tokens.end[tokens.count - 1] : 0;
    tokens.add(0, end, end);
    return tokens;
  }

  private changeMode({ starts, actions }: NonNullable<ScannerTables['modes']>, rule: number): void {
    for (const action of actions[rule]) {
      if (action === POP) this.modes.pop();
      else this.modes.push(action);
    }
    this.origin = starts[this.modes[this.modes.length - 1] ?? 0];
  }

  /** The rule that an accepting state stands for, in view of the text around the match. */
  private guarded(
    { byRule, unguarded }: NonNullable<ScannerTables['guards']>,
    state: number,
    from: number,
    to: number,
  ): number {
    const rule = this.tables.accepts[state];
    const { lineStart, notBefore = [], notLast } = byRule[rule] ?? {};
    const next = this.text.codePointAt(to) ?? -1;
    const fails =
      (lineStart && from > 0 && this.text[from - 1] !== '\n') ||
      (notLast && next < 0) ||
      notBefore.filter((bound) => bound <= next).length % 2 === 1;
    return fails ? unguarded[state] : rule;
  }

  /** The rule with the best match from `from`, or -1. */
  private match(from: number, limit: number, firmOnly: boolean): number {
    const { text, ascii, failedTo } = this;
    const { next, accepts, classCount, yields, guards, firstWins } = this.tables;
    let rule = -1;
    let end = from;
    let at = from;
    let trail: number[] | undefined;
    for (let state = this.origin; at < limit;) {
      const unit = text.charCodeAt(at);
      const code = unit < 0xd800 ? unit : (text.codePointAt(at) ?? unit);
      const kind = code < 128 ? ascii[code] : classOfCharacter(this.tables, code);
      if (kind < 0 || (state = next[state * classCount + kind]) < 0) break;
      at += code > 0xffff ? 2 : 1;
      const found =
        guards && accepts[state] >= 0 ? this.guarded(guards, state, from, at) : accepts[state];
      if (found >= 0) {
        if ((firmOnly && yields[found]) || (firstWins && rule >= 0 && found > rule)) continue;
        rule = found;
        end = at;
      } else if ((at & 63) < 2 && !firmOnly && !firstWins && !guards) {
        const key = at * accepts.length + state;
        if (at <= failedTo && this.failed.has(key)) break;
        if (at - end > 16) (trail ??= []).push(key);
      }
    }
    if (trail && at > end) {
      for (const key of trail) if (key >= (end + 1) * accepts.length) this.failed.add(key);
      this.failedTo = Math.max(failedTo, at);
    }
    this.end = end;
    return rule;
  }

  /** Adds the text as a run of other tokens, if it is one: `ab` is `a b` even beside a rule for names. */
  private spellOut(from: number, to: number, tokens: Tokens): boolean {
    const { count } = tokens;
    for (let at = from; at < to; at = this.end) {
      const rule = this.match(at, Math.min(to, at + 256), true);
      if (rule < 0 || this.tables.symbols[rule] < 0) {
        tokens.count = count;
        return false;
      }
      tokens.add(this.tables.symbols[rule], at, this.end);
    }
    return true;
  }
}
