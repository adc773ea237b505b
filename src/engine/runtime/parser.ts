/** Runs the parse loop over an input, and hands each error to a way of recovering. */
import { feed, halted, type Frame, type Halt, type ParserTables, type Semantics } from './machine';

/** Tokens by their place. The last is the end marker. */
export interface Input {
  /** `top` is the stack that the token meets, for scanners that ask what the parser wants. */
  symbolAt(position: number, top: Frame<unknown>): number;
  /** Tokens from this place on were chosen for stacks that recovery only tried. */
  forget?(position: number): void;
  /** Feeds one token. It may be passed over, which leaves the stack as it is. */
  take<Value>(
    top: Frame<Value>,
    position: number,
    semantics: Semantics<Value>,
  ): Frame<Value> | Halt<Value>;
}

export function plainInput(tables: ParserTables, symbols: ArrayLike<number>): Input {
  return {
    symbolAt: (position) => symbols[position],
    take: (top, position, semantics) => feed(tables, top, symbols[position], semantics),
  };
}

/** One way to mend the input at an error: a terminal to insert, or what to do with the next token. */
export type Repair = readonly (number | 'delete' | 'shift')[];

/** Each move is told as it is made. The parser's fields say where it stands. */
export interface Listener<Value> extends Semantics<Value> {
  /** The parser's `top` is still the stack before any reduction on the bad token. */
  reject(halt: Halt<Value>): void;
  /** The stack goes back to `top`: reductions are undone, or entries popped. */
  back?(top: Frame<Value>, how: 'undo' | 'pop'): void;
  discard?(): void;
  /** The repairs of the last error, of which the first is about to be made. */
  repairs?(repairs: readonly Repair[]): void;
}

/** A parse gives up after this many. */
export const MOST_ERRORS = 100;

/** Moves the parser to where it can go on, or leaves it untouched and gives false. */
export type Recovery<Value> = (parser: Parser<Value>, halt: Halt<Value>) => boolean;

export class Parser<Value> {
  /** The index of the next token. */
  position = 0;
  /** True while a token that is not in the input is fed. */
  inserting = false;
  /** Errors before this token follow from an earlier one, and are not to be reported. */
  quietUntil = 0;
  /** Set to give up. */
  stopped = false;

  readonly tables: ParserTables;
  readonly input: Input;
  readonly listener: Listener<Value>;
  top: Frame<Value>;

  constructor(tables: ParserTables, input: Input, listener: Listener<Value>, top: Frame<Value>) {
    this.tables = tables;
    this.input = input;
    this.listener = listener;
    this.top = top;
  }

  get lookahead(): number {
    return this.input.symbolAt(this.position, this.top);
  }

  /** The stack at acceptance, or undefined if the parser gave up. */
  run(recoveries: readonly Recovery<Value>[]): Frame<Value> | undefined {
    while (!this.stopped) {
      const halt = this.advance();
      if (!halt) continue;
      if (halt.reason === 'accept') return halt.top;
      this.listener.reject(halt);
      if (this.stopped || halt.reason === 'loop') break;
      if (!recoveries.some((recover) => recover(this, halt))) break;
      this.input.forget?.(this.position);
    }
    return undefined;
  }

  /** Takes the next token. */
  advance(): Halt<Value> | undefined {
    const fed = this.input.take(this.top, this.position, this.listener);
    if (halted(fed)) return fed;
    this.top = fed;
    this.position++;
    return undefined;
  }

  /** Takes a token that is not in the input, and that is known to fit. */
  insert(symbol: number): void {
    this.inserting = true;
    const fed = feed(this.tables, this.top, symbol, this.listener);
    this.inserting = false;
    if (halted(fed)) this.stopped = true;
    else this.top = fed;
  }

  discard(): void {
    this.listener.discard?.();
    this.position++;
  }

  undo(halt: Halt<Value>): void {
    if (halt.top !== this.top) this.listener.back?.(this.top, 'undo');
  }

  popTo(depth: number): void {
    while (this.top.depth > depth && this.top.below) {
      this.top = this.top.below;
      this.listener.back?.(this.top, 'pop');
    }
  }
}
