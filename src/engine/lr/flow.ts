/**
 * How lookaheads flow through one LR(0) state, worked out once for all its LR(1) copies.
 *
 * Every item takes its lookahead from a slot. Each kernel item has one of its own, and the closure
 * items of a nonterminal share one, whose lookahead is some spontaneous terminals and the
 * lookaheads of some kernel items (Aho, Lam, Sethi and Ullman, section 4.7.5).
 */
import { addFirstOfRest, completeItem, itemsOf, type ItemId } from '../grammar/items';
import { NONE, type Grammar, type SymbolId } from '../grammar/model';
import { addAll, BitMatrix, members, newBits, type Bits } from '../support/bits';
import { memoize } from '../support/memoize';
import {
  digraph,
  ListsBuilder,
  related,
  RelationBuilder,
  type Relation,
} from '../support/relation';
import { kernelOf, transitionIndex, type StateId } from './automaton';
import { closerOf } from './closure';
import { lr0StatesOf } from './lr0';

export interface Flow {
  readonly kernelSize: number;
  /** By slot, counted from the end of the kernel. */
  readonly closure: readonly { readonly spontaneous: Bits; readonly kernelItems: number[] }[];
  readonly slotOf: (item: ItemId) => number;
  /** By transition: the slot behind each kernel item of its target. */
  readonly sources: Relation;
  /** The transitions in the order that numbers new states. */
  readonly order: Int32Array;
  /** By reduction. */
  readonly reductionSlots: Int32Array;
}

export const flowsOf = memoize((grammar: Grammar): ((core: StateId) => Flow) => {
  const flows = new Array<Flow | undefined>(lr0StatesOf(grammar).stateCount);
  return (core) => (flows[core] ??= computeFlow(grammar, core));
});

function computeFlow(grammar: Grammar, core: StateId): Flow {
  const states = lr0StatesOf(grammar);
  const { next, rule, dot, restNullable } = itemsOf(grammar);
  const kernel = kernelOf(states, core);
  const items = closerOf(grammar)(kernel);
  const targets = related(states.transitions, core);

  const expanded = new Map<SymbolId, number>();
  for (const target of targets) {
    const symbol = states.symbol[target];
    if (symbol >= grammar.terminalCount) expanded.set(symbol, expanded.size);
  }
  const slotOf = (item: ItemId): number => {
    const shared = dot[item] === 0 ? expanded.get(grammar.rules[rule[item]].lhs) : undefined;
    return shared === undefined ? kernel.indexOf(item) : kernel.length + shared;
  };

  const spontaneous = new BitMatrix(expanded.size, grammar.terminalCount);
  const fromKernel = new BitMatrix(expanded.size, kernel.length);
  const inherits = new RelationBuilder();
  const order = new Set<number>();
  items.forEach((item, at) => {
    if (next[item] === NONE) return;
    order.add(transitionIndex(states, core, next[item]) - states.transitions.start[core]);
    const row = expanded.get(next[item]);
    if (row === undefined) return;
    addFirstOfRest(grammar, item + 1, spontaneous.row(row));
    if (!restNullable[item + 1]) return;
    if (at < kernel.length) fromKernel.add(row, at);
    else inherits.add(row, slotOf(item) - kernel.length);
  });
  const relation = inherits.build(expanded.size);
  digraph(relation, spontaneous);
  digraph(relation, fromKernel);

  const sources = new ListsBuilder();
  for (const target of targets) {
    for (const item of kernelOf(states, target)) sources.values.push(slotOf(item - 1));
    sources.endList();
  }
  return {
    kernelSize: kernel.length,
    closure: Array.from(expanded.values(), (row) => ({
      spontaneous: spontaneous.row(row),
      kernelItems: members(fromKernel.row(row)),
    })),
    slotOf,
    sources: sources.build(),
    order: Int32Array.from(order),
    reductionSlots: related(states.reductions, core).map((id) => slotOf(completeItem(grammar, id))),
  };
}

/** A slot's lookahead, given those of the kernel. Kernel items that are not given have none. */
export function slotLookahead(
  grammar: Grammar,
  flow: Flow,
  kernel: readonly Bits[],
  slot: number,
): Bits {
  const { spontaneous, kernelItems } = flow.closure[slot - flow.kernelSize] ?? {
    kernelItems: [slot],
  };
  const set = spontaneous?.slice() ?? newBits(grammar.terminalCount);
  if (kernel.length > 0) for (const place of kernelItems) addAll(set, kernel[place]);
  return set;
}
