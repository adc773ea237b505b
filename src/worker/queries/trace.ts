import { NONE } from '../../engine/grammar/model';
import { actionsAt } from '../../engine/lr/actions';
import { kernelOf } from '../../engine/lr/automaton';
import { narrate } from '../../engine/parse/narration';
import type { StepKind } from '../../engine/parse/step-log';
import { tokenText, type Trace } from '../../engine/parse/trace';
import { range } from '../../engine/support/collections';
import { shortened } from '../../engine/support/phrases';
import {
  actionView,
  itemView,
  pageOf,
  proseView,
  ruleView,
  symbolView,
  type ActionView,
  type Page,
  type ProseView,
  type RuleView,
  type SymbolView,
} from '../present';
import type { Analysis } from '../session';

export interface StackEntry {
  readonly node: number;
  readonly symbol: SymbolView;
  readonly state: number;
}

/** The two ends that meet at the parser: the top of the stack and the next tokens. */
export interface Ends {
  readonly stack: readonly StackEntry[];
  readonly moreStack: boolean;
  readonly input: readonly { readonly symbol: SymbolView; readonly text: string }[];
  readonly moreInput: boolean;
}

function endsOf(trace: Trace, step: number, entries: number, tokens: number): Ends {
  const { log } = trace;
  const stack = log.stack(step, entries);
  const position = log.position(step);
  const end = Math.min(trace.tokens.count, position + tokens);
  return {
    stack: stack.map((node) => ({
      node,
      symbol: symbolView(log.grammar, log.symbol(node)),
      state: log.state(node),
    })),
    moreStack: stack.length > 0 && log.below(stack[0]) !== NONE,
    input: range(position, end).map((token) => ({
      symbol: symbolView(log.grammar, trace.tokens.symbol[token]),
      text: shortened(tokenText(trace, token), 16),
    })),
    moreInput: end < trace.tokens.count,
  };
}

export interface StepRow extends Ends {
  readonly kind: StepKind;
  readonly lookahead: SymbolView;
  /** The state that a shift leads to. */
  readonly target: number;
  readonly rule?: RuleView;
  readonly conflict: boolean;
}

export function steps({ grammar, table, trace }: Analysis, page: Page): StepRow[] {
  const { log } = trace;
  return pageOf(page, log.count, (step) => {
    const kind = log.kind(step);
    const lookahead = log.lookahead(step);
    const decided = kind === 'shift' || kind === 'reduce' || kind === 'accept';
    return {
      ...endsOf(trace, step, 8, 10),
      kind,
      lookahead: symbolView(grammar, lookahead),
      target: log.state(step),
      rule: kind === 'reduce' ? ruleView(grammar, log.rule(step)) : undefined,
      conflict: decided && actionsAt(table, log.state(log.top(step)), lookahead).length > 1,
    };
  });
}

export interface Configuration extends Ends {
  readonly step: number;
  readonly narration: ProseView;
  readonly state: number;
  readonly kernel: readonly RuleView[];
  readonly lookahead: SymbolView;
  readonly cell: readonly ActionView[];
  /** How many entries the next step pops to reduce them. */
  readonly handle: number;
}

export function configuration({ grammar, table, trace }: Analysis, wanted: number): Configuration {
  const { log } = trace;
  const step = Math.min(wanted, log.count - 1);
  const state = log.state(log.top(step));
  const lookahead = log.lookahead(step);
  return {
    ...endsOf(trace, step, 40, 30),
    step,
    narration: proseView(grammar, narrate(trace, step)),
    state,
    kernel: Array.from(kernelOf(table.automaton, state), (item) => itemView(grammar, item)),
    lookahead: symbolView(grammar, lookahead),
    cell:
      lookahead < 0
        ? []
        : actionsAt(table, state, lookahead).map((action) =>
            actionView(grammar, lookahead, action),
          ),
    handle: log.kind(step) === 'reduce' ? grammar.rules[log.rule(step)].rhs.length : 0,
  };
}
