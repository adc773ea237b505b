/**
 * The one model that every notation is read into.
 *
 * Numbering: terminals come first, and symbol 0 is the end marker `$`. Symbol `terminalCount` is
 * the added start symbol S'. Rule 0 is S' → S, and the user's rules follow in the order written.
 */
import type { Span } from '../support/text';

/** A plain number fits any kind of index, as typed arrays give those; one kind never fits another. */
export type Index<Kind extends string> = number & { readonly indexKind?: Kind };
export type SymbolId = Index<'symbol'>;
export type RuleId = Index<'rule'>;

export const END: SymbolId = 0;
export const START_RULE: RuleId = 0;
/** Stands where an index is absent. */
export const NONE = -1;

export type Associativity = 'left' | 'right' | 'nonassoc' | 'precedence';

export interface Precedence {
  /** Higher binds tighter. */
  readonly level: number;
  readonly associativity: Associativity;
  readonly span: Span;
}

export interface GrammarSymbol {
  /** Unique within the grammar. */
  readonly name: string;
  /** What messages call it, if not by its name. */
  readonly alias?: string;
  /** Its first rule's head, its declaration, or else its first mention. */
  readonly span: Span;
  /** The texts that stand for a terminal in the input. */
  readonly spellings: readonly string[];
  readonly precedence?: Precedence;
  /** A nonterminal that the reader made up, such as for a mid-rule action. */
  readonly helper: boolean;
}

export interface Rule {
  readonly lhs: SymbolId;
  readonly rhs: readonly SymbolId[];
  /** The terminal whose precedence the rule has, or NONE. */
  readonly precedenceSymbol: SymbolId;
  readonly source: RuleSource;
}

export interface RuleSource {
  readonly head: Span;
  /** The whole alternative, with its action. */
  readonly body: Span;
  readonly symbols: readonly Span[];
  /** The `%prec` clause. */
  readonly precedence?: Span;
  /** Code is kept as a place in the text, and never run. */
  readonly action?: Span;
}

export interface ConflictCounts {
  readonly shiftReduce: number;
  readonly reduceReduce: number;
}

/** What a file says about how it is to be built. */
export interface Settings {
  method?: Method;
  expectedConflicts?: Partial<ConflictCounts>;
}

export interface Grammar {
  readonly symbols: readonly GrammarSymbol[];
  readonly terminalCount: number;
  readonly rules: readonly Rule[];
  /** The S of S' → S. */
  readonly start: SymbolId;
  /** Yacc's `error`, or NONE. */
  readonly errorToken: SymbolId;
  /** The terminals that recovery may skip through. */
  readonly resync: readonly SymbolId[];
  readonly settings: Readonly<Settings>;
}

/** The table constructions, weakest first. */
export const METHODS = ['lr0', 'lr05', 'slr1', 'lalr1', 'ielr1', 'lr1'] as const;
export type Method = (typeof METHODS)[number];
export const DEFAULT_METHOD: Method = 'lalr1';

export const METHOD_TITLES: Record<Method, string> = {
  lr0: 'LR(0)',
  lr05: 'LR(0.5)',
  slr1: 'SLR(1)',
  lalr1: 'LALR(1)',
  ielr1: 'IELR(1)',
  lr1: 'LR(1)',
};

export function isTerminal(grammar: Grammar, symbol: SymbolId): boolean {
  return symbol < grammar.terminalCount;
}

export function rulePrecedence(grammar: Grammar, rule: RuleId): Precedence | undefined {
  const symbol = grammar.rules[rule].precedenceSymbol;
  return symbol === NONE ? undefined : grammar.symbols[symbol].precedence;
}
