/** Runs the parse loop over a list of tokens, and hands each error to a way of recovering. */
import { feed, halted, type Frame, type Halt, type ParserTables, type Semantics } from './machine';

/** Each move is told as it is made. The parser's fields say where it stands. */
export interface Listener<Value> extends Semantics<Value> {
  /** The parser's `top` is still the stack before any reduction on the bad token. */
  reject(halt: Halt<Value>): void;
  /** The stack goes back to `top`: reductions are undone, or entries popped. */
  back?(top: Frame<Value>, how: 'undo' | 'pop'): void;
  discard?(): void;
}

/** Moves the parser to where it can go on, or leaves it untouched and gives false. */
export type Recovery<Value> = (parser: Parser<Value>, halt: Halt<Value>) => boolean;

export class Parser<Value> {
  /** The index of the next token. */
  position = 0;
  /** The symbol being fed: the next token's, unless `inserting`. */
  lookahead = 0;
  inserting = false;
  /** Errors before this token follow from an earlier one, and are not to be reported. */
  quietUntil = 0;
  /** Set to give up. */
  stopped = false;

  constructor(
    readonly tables: ParserTables,
    /** The tokens' terminals, ending in 0. */
    readonly symbols: ArrayLike<number>,
    readonly listener: Listener<Value>,
    public top: Frame<Value>,
  ) {}

  /** The stack at acceptance, or undefined if the parser gave up. */
  run(recoveries: readonly Recovery<Value>[]): Frame<Value> | undefined {
    while (!this.stopped) {
      const halt = this.advance();
      if (!halt) continue;
      if (halt.reason === 'accept') return halt.top;
      this.listener.reject(halt);
      if (this.stopped || halt.reason === 'loop') break;
      if (!recoveries.some((recover) => recover(this, halt))) break;
    }
    return undefined;
  }

  /** Takes the next token. */
  advance(): Halt<Value> | undefined {
    const halt = this.push(this.symbols[this.position], false);
    if (!halt) this.position++;
    return halt;
  }

  /** Takes a token that is not in the input. */
  insert(symbol: number): Halt<Value> | undefined {
    return this.push(symbol, true);
  }

  discard(): void {
    this.lookahead = this.symbols[this.position];
    this.listener.discard?.();
    this.position++;
  }

  undo(halt: Halt<Value>): void {
    if (halt.top !== this.top) this.listener.back?.(this.top, 'undo');
  }

  popTo(frame: Frame<Value>): void {
    while (this.top !== frame && this.top.below) {
      this.top = this.top.below;
      this.listener.back?.(this.top, 'pop');
    }
  }

  private push(symbol: number, inserting: boolean): Halt<Value> | undefined {
    this.lookahead = symbol;
    this.inserting = inserting;
    const fed = feed(this.tables, this.top, symbol, this.listener);
    if (halted(fed)) return fed;
    this.top = fed;
    return undefined;
  }
}
