/** A grammar as a reader collects it: symbols are objects, not yet numbers. */
import type { Diagnostic, QuickFix } from '../grammar/diagnostic';
import type {
  Associativity,
  ConflictCounts,
  Precedence,
  RuleSource,
  Settings,
} from '../grammar/model';
import { entryOf } from '../support/collections';
import type { Span } from '../support/text';
import type { Syntax } from './marks';
import type { Style } from './style';

export interface DraftSymbol {
  name: string;
  alias?: string;
  span: Span;
  /** Its name, if not set. */
  spellings?: string[];
  precedence?: Precedence;
  helper?: boolean;
  /** Declared a terminal, or written as a literal. */
  declared?: boolean;
  hasRules?: boolean;
  /** Set when two names turn out to be one symbol. */
  sameAs?: DraftSymbol;
}

export interface DraftRule {
  lhs: DraftSymbol;
  rhs: DraftSymbol[];
  /** Named by `%prec`. */
  precedenceSymbol?: DraftSymbol;
  source: RuleSource;
}

/** Which terminal gives its precedence to a rule that has no `%prec`. */
export type RulePrecedencePolicy = 'last' | 'none';

const MAX_DIAGNOSTICS = 500;

export class Draft {
  readonly diagnostics: Diagnostic[] = [];
  readonly rules: DraftRule[] = [];
  readonly settings: Settings = {};
  readonly resync: DraftSymbol[] = [];
  readonly marks: { span: Span; what: Syntax | DraftSymbol }[] = [];
  readonly end: DraftSymbol = {
    name: '$',
    span: { start: 0, end: 0 },
    spellings: [],
    declared: true,
  };
  /** By the reader's key, in the order first met. */
  readonly symbols = new Map<string, DraftSymbol>();
  start?: { symbol: DraftSymbol; span: Span };
  /** The user's own S' → S, when the grammar came already augmented. */
  startRule?: DraftRule;
  errorToken?: DraftSymbol;
  /** Absent where nothing is ever written into the text. */
  style?: Style;
  rulePrecedence: RulePrecedencePolicy = 'last';
  private level = 0;

  constructor(readonly text: string) {}

  /** The symbol known by `key`, made on first use. */
  symbol(key: string, span: Span, name = key): DraftSymbol {
    return resolved(entryOf(this.symbols, key, () => ({ name, span })));
  }

  /** As `symbol`, and notes that the text at `span` stands for it. */
  mention(key: string, span: Span, name = key): DraftSymbol {
    const symbol = this.symbol(key, span, name);
    this.mark(symbol, span);
    return symbol;
  }

  /** The terminal that stands for `text` itself. */
  literal(text: string, span: Span, name = text): DraftSymbol {
    const symbol = this.mention(`'${text}`, span, name);
    symbol.declared = true;
    symbol.spellings ??= [text];
    return symbol;
  }

  /** A new nonterminal that the user did not name. */
  helper(name: string, span: Span): DraftSymbol {
    const symbol = this.symbol(`\0${this.symbols.size}`, span, name);
    symbol.helper = true;
    return symbol;
  }

  mark(what: Syntax | DraftSymbol, span: Span): void {
    this.marks.push({ span, what });
  }

  addRule(rule: DraftRule): void {
    if (!rule.lhs.hasRules) rule.lhs.span = rule.source.head;
    rule.lhs.hasRules = true;
    this.rules.push(rule);
  }

  /** Opens a level tighter than all before it, and gives the function that puts a terminal on it. */
  precedenceLevel(associativity: Associativity): (symbol: DraftSymbol, span: Span) => void {
    const level = ++this.level;
    return (symbol, span) => {
      if (symbol.precedence) {
        this.error(`${symbol.name} already has a precedence. Keep it on one line only.`, span);
      }
      symbol.precedence ??= { level, associativity, span };
      symbol.declared = true;
    };
  }

  expect(kind: keyof ConflictCounts, count: number): void {
    this.settings.expectedConflicts = { ...this.settings.expectedConflicts, [kind]: count };
  }

  error(message: string, span: Span, ...fixes: QuickFix[]): void {
    this.report({ severity: 'error', message, span, fixes });
  }

  warn(message: string, span: Span, ...fixes: QuickFix[]): void {
    this.report({ severity: 'warning', message, span, fixes });
  }

  note(message: string, span: Span, ...fixes: QuickFix[]): void {
    this.report({ severity: 'info', message, span, fixes });
  }

  report(diagnostic: Diagnostic): void {
    // Errors have room of their own, so that a flood of warnings cannot hide one.
    const room = diagnostic.severity === 'error' ? 2 * MAX_DIAGNOSTICS : MAX_DIAGNOSTICS;
    if (this.diagnostics.length >= room) return;
    const { start, end } = diagnostic.span;
    this.diagnostics.push({ ...diagnostic, span: { start, end } });
  }
}

export function resolved(symbol: DraftSymbol): DraftSymbol {
  let result = symbol;
  while (result.sameAs) result = result.sameAs;
  return result;
}
