/** Precedence that comes with each token instead of from the grammar, as in Gazelle. */
import { halted, type Frame, type Halt, type Semantics } from './machine';

export interface TokenPrecedence {
  readonly level: number;
  readonly associativity: 'left' | 'right';
}

/** Reads the `@<1` or `@>1` that may end a token's text. */
export function precedenceIn(text: string): TokenPrecedence | undefined {
  const [, sign, level] = /@([<>])(\d+)$/.exec(text) ?? [];
  return sign
    ? { level: Number(level), associativity: sign === '<' ? 'left' : 'right' }
    : undefined;
}

export class DynamicPrecedence {
  private readonly entries = new WeakMap<Frame<unknown>, TokenPrecedence | undefined>();

  /** Gives the reduction that a cell holds beside its shift, or 0. */
  private readonly rival: (state: number, symbol: number) => number;

  constructor(rival: (state: number, symbol: number) => number) {
    this.rival = rival;
  }

  /** Feeds a token by calling `feed` with semantics that choose by precedence. */
  take<Value>(
    own: TokenPrecedence | undefined,
    semantics: Semantics<Value>,
    feed: (semantics: Semantics<Value>) => Frame<Value> | Halt<Value>,
  ): Frame<Value> | Halt<Value> {
    const { entries } = this;
    let newest: TokenPrecedence | undefined;
    const fed = feed({
      shift(symbol, state, below) {
        newest = own ?? entries.get(below);
        return semantics.shift(symbol, state, below);
      },
      reduce(rule, state, top, below, lookahead) {
        newest = top === below ? undefined : entries.get(top.below === below ? top : below);
        return semantics.reduce(rule, state, top, below, lookahead);
      },
      choose: (top, symbol, shift) => {
        if (!entries.has(top)) entries.set(top, newest);
        const entry = entries.get(top);
        const reduces =
          own &&
          entry &&
          (own.level < entry.level ||
            (own.level === entry.level && entry.associativity === 'left'));
        const action = (reduces && shift > 0 && this.rival(top.state, symbol)) || shift;
        return semantics.choose?.(top, symbol, action) ?? action;
      },
    });
    if (!halted(fed)) entries.set(fed, newest);
    return fed;
  }
}
