/** "Show me how": each construction as a numbered run of frames that one view can draw. */
import { itemsOf } from '../../engine/grammar/items';
import { END, isTopDown, NONE, type Grammar } from '../../engine/grammar/model';
import { say, sayList, type Prose } from '../../engine/grammar/prose';
import { ll1TableOf } from '../../engine/ll/ll1';
import { columnsOf } from '../../engine/output/tables';
import { range } from '../../engine/support/collections';
import { LimitError } from '../../engine/support/limits';
import { memoize } from '../../engine/support/memoize';
import { letterOf, splitSteps, subsetSteps } from '../../engine/teaching/automata';
import {
  collectItemSets,
  isocores,
  mergedItems,
  type Collection,
  type ItemSet,
} from '../../engine/teaching/item-sets';
import { entrySteps } from '../../engine/teaching/predictions';
import { setAfter, setStepsOf } from '../../engine/teaching/sets';
import { tableSteps } from '../../engine/teaching/table';
import {
  automatonGraph,
  MOST_DRAWN,
  subjectOf,
  type Subject,
  type SubjectName,
} from '../automata-view';
import { itemRuns, symbolRun, type GraphModel, type GraphNode, type ItemRow } from '../drawing';
import {
  actionView,
  itemView,
  proseView,
  ruleView,
  symbolView,
  symbolViews,
  type ActionView,
  type ProseView,
  type RuleView,
  type SymbolView,
} from '../present';
import type { Analysis } from '../session';

export interface FrameCell {
  readonly text?: string;
  readonly symbols?: readonly SymbolView[];
  readonly actions?: readonly ActionView[];
  readonly rules?: readonly RuleView[];
  readonly lit?: boolean;
}

export interface Frame {
  readonly count: number;
  readonly why: ProseView;
  /** The items to light in the editor. */
  readonly causes: readonly number[];
  readonly graphs?: readonly {
    readonly label: string;
    readonly graph: GraphModel;
    readonly selected?: number;
    readonly lit?: readonly number[];
    readonly path?: readonly number[];
  }[];
  /** The first row is the head. */
  readonly table?: readonly (readonly FrameCell[])[];
  readonly sets?: readonly {
    readonly title: string;
    readonly items: readonly (ItemRow & { readonly lit: boolean })[];
  }[];
}

export type Construction = 'sets' | 'items' | 'merge' | 'table' | 'subsets' | 'minimise';

export interface FrameRequest {
  readonly construction: Construction;
  readonly step: number;
  readonly subject?: SubjectName;
}

type Maker = (
  analysis: Analysis,
  pick: <Step>(steps: readonly Step[]) => [Step, number],
  subject: Subject,
) => Omit<Frame, 'why' | 'count'> & { why: Prose };

const MOST_RULES = 80;
const lr0Of = memoize((grammar: Grammar) => collectItemSets(grammar, false));
const lr1Of = memoize((grammar: Grammar) => collectItemSets(grammar, true));
const endLast = (symbols: readonly number[]): number[] =>
  symbols.toSorted((a, b) => Number(a === END) - Number(b === END) || a - b);

function rowsOf(
  grammar: Grammar,
  items: ItemSet,
  lit: readonly number[] = [],
): (ItemRow & { lit: boolean })[] {
  return Array.from(items, ([id, lookahead]) => ({
    id,
    item: itemView(grammar, id),
    kernel: itemsOf(grammar).dot[id] > 0 || id === 0,
    lookahead: lookahead.length > 0 ? symbolViews(grammar, endLast(lookahead)) : undefined,
    lit: lit.includes(id),
  }));
}

function nodeOf(grammar: Grammar, id: number, title: string, items: ItemSet): GraphNode {
  return {
    id,
    title,
    start: id === 0,
    accepts: items.has(1),
    lines: rowsOf(grammar, items)
      .filter(({ kernel }) => kernel)
      .map((row) => itemRuns(row)),
  };
}

function quotient(
  grammar: Grammar,
  collection: Collection,
  groups: readonly (readonly number[])[],
): GraphModel {
  const leader = (state: number): number =>
    groups.find((group) => group.includes(state))?.[0] ?? state;
  // Until its targets are merged too, a merged state has two edges on one symbol.
  const edges = new Map(
    collection.edges.map(({ from, to, symbol }) => [
      `${leader(from)} ${leader(to)}`,
      { from: leader(from), to: leader(to), label: [symbolRun(symbolView(grammar, symbol))] },
    ]),
  );
  return {
    nodes: [...collection.states.keys()]
      .filter((state) => leader(state) === state)
      .map((state) => {
        const group = groups.find(([first]) => first === state) ?? [state];
        return nodeOf(grammar, state, group.join('+'), mergedItems(collection, group));
      }),
    edges: [...edges.values()],
  };
}

function grown(
  { nodes, edges }: GraphModel,
  { stateCount, edgeCount }: { stateCount: number; edgeCount: number },
): GraphModel {
  return {
    nodes: nodes.map((node) => ({ ...node, hidden: node.id >= stateCount })),
    edges: edges.map((edge, at) => ({ ...edge, hidden: at >= edgeCount })),
  };
}

function predictionFrame(analysis: Analysis, pick: Parameters<Maker>[1]): ReturnType<Maker> {
  const table = ll1TableOf(analysis.grammar);
  const { grammar } = table.topDown;
  const steps = entrySteps(table);
  const [step, at] = pick(steps);
  const tokens = columnsOf(grammar).filter((symbol) => symbol < grammar.terminalCount);
  const head = (symbol: number): FrameCell => ({ symbols: [symbolView(grammar, symbol)] });
  const cell = (symbol: number, token: number): FrameCell => {
    const own = steps
      .slice(0, at + 1)
      .filter((each) => each.token === token && grammar.rules[each.rule].lhs === symbol);
    return { rules: own.map(({ rule }) => ruleView(grammar, rule)), lit: own.includes(step) };
  };
  return {
    why: step.why,
    causes: [itemsOf(grammar).initial[step.rule]],
    table: [
      [{ text: 'Symbol' }, ...tokens.map(head)],
      ...table.rows.map((symbol) => [head(symbol), ...tokens.map((token) => cell(symbol, token))]),
    ],
  };
}

const MAKERS: Record<Construction, Maker> = {
  sets({ grammar }, pick) {
    const steps = setStepsOf(grammar);
    const [{ set, change, round, why }, at] = pick(steps);
    const done = steps.slice(0, at + 1);
    const rows = range(grammar.terminalCount + 1, grammar.symbols.length).map(
      (symbol): FrameCell[] => [
        { symbols: [symbolView(grammar, symbol)] },
        {
          text:
            setAfter(done, 'nullable', symbol).length > 0
              ? 'yes'
              : set === 'nullable' && change
                ? ''
                : 'no',
          lit: set === 'nullable' && change?.symbol === symbol,
        },
        ...(['first', 'follow'] as const).map((name) => ({
          symbols: symbolViews(grammar, endLast(setAfter(done, name, symbol))),
          lit: set === name && change?.symbol === symbol,
        })),
      ],
    );
    return {
      why: change ? say`Round ${round}. ${why}` : why,
      causes: change ? [itemsOf(grammar).initial[change.rule] + (change.dot ?? 0)] : [],
      table: [['Symbol', 'Nullable', 'FIRST', 'FOLLOW'].map((text) => ({ text })), ...rows],
    };
  },

  items({ grammar, method }, pick) {
    const collection = method === 'lr1' ? lr1Of(grammar) : lr0Of(grammar);
    const [step, at] = pick(collection.steps);
    const edge =
      step.edgeCount > (collection.steps[at - 1]?.edgeCount ?? 0)
        ? collection.edges[step.edgeCount - 1]
        : undefined;
    const source =
      edge && edge.from !== edge.to
        ? [
            {
              title: `State ${edge.from}`,
              items: rowsOf(grammar, collection.states[edge.from], step.causes),
            },
          ]
        : [];
    return {
      why: step.why,
      causes: step.causes,
      graphs: [
        {
          label: 'The automaton so far',
          graph: grown(quotient(grammar, collection, []), step),
          selected: step.state,
          path: edge && [edge.from, edge.to],
        },
      ],
      sets: [
        ...source,
        { title: `State ${step.state}`, items: rowsOf(grammar, step.items, step.added) },
      ],
    };
  },

  merge({ grammar }, pick) {
    const collection = lr1Of(grammar);
    const all = isocores(collection);
    const groups = all.filter(({ length }) => length > 1);
    // Each group is shown apart and then merged.
    const [, at] = pick(range(0, 2 * groups.length + 2));
    const group = at === 0 ? undefined : groups[(at - 1) >> 1];
    const isMerged = at % 2 === 0;
    const names = sayList((group ?? []).map((state) => [String(state)]));
    const kernel = (items: ItemSet): ReturnType<typeof rowsOf> =>
      rowsOf(grammar, items).filter((row) => row.kernel || itemsOf(grammar).next[row.id] === NONE);
    return {
      why: !group
        ? at === 0
          ? say`This is canonical LR(1), with ${collection.states.length} states. LALR(1) merges those that differ only in their lookaheads.`
          : say`No two states have the same items any more. This is LALR(1), with ${all.length} states.`
        : isMerged
          ? say`Merged, states ${names} have the lookaheads of all. Their gotos lead to states that are merged too.`
          : say`States ${names} have the same items, and differ only in their lookaheads.`,
      causes: group ? kernel(collection.states[group[0]]).map(({ id }) => id) : [],
      graphs: [
        {
          label: 'The automaton so far',
          graph: quotient(grammar, collection, groups.slice(0, at >> 1)),
          lit: group,
        },
      ],
      sets:
        group && isMerged
          ? [{ title: `State ${group.join('+')}`, items: kernel(mergedItems(collection, group)) }]
          : (group ?? []).map((state) => ({
              title: `State ${state}`,
              items: kernel(collection.states[state]),
            })),
    };
  },

  table(analysis, pick) {
    if (isTopDown(analysis.method)) return predictionFrame(analysis, pick);
    const { table, method } = analysis;
    const { grammar, stateCount } = table.automaton;
    if (stateCount > MOST_RULES)
      throw new LimitError(`The steps are shown for tables of up to ${MOST_RULES} states.`);
    const steps = tableSteps(table, method);
    const [step, at] = pick(steps);
    const cells = new Map(
      steps
        .slice(0, at + 1)
        .flatMap(({ state, cells: own }) =>
          Array.from(own, ([symbol, actions]) => [[state, symbol].join(), actions] as const),
        ),
    );
    const row = (state: number): FrameCell[] =>
      columnsOf(grammar).map((symbol) => ({
        actions: cells
          .get([state, symbol].join())
          ?.map((action) => actionView(grammar, symbol, action)),
        lit: state === step.state && step.cells.has(symbol),
      }));
    return {
      why: step.why,
      causes: step.causes,
      table: [
        [
          { text: 'State' },
          ...columnsOf(grammar).map((symbol) => ({ symbols: [symbolView(grammar, symbol)] })),
        ],
        ...range(0, stateCount).map((state) => [{ text: `${state}` }, ...row(state)]),
      ],
    };
  },

  subsets(_, pick, subject) {
    const [step] = pick(subsetSteps(subject.nfa, subject.dfa, subject.describe));
    return {
      why: [step.why],
      causes: [],
      graphs: [
        { label: 'NFA', graph: automatonGraph(subject, 'nfa', step.members), lit: step.members },
        {
          label: 'The DFA so far',
          graph: grown(automatonGraph(subject, 'dfa'), step),
          selected: step.state,
        },
      ],
    };
  },

  minimise(_, pick, subject) {
    const steps = splitSteps(subject.dfa, subject.describe);
    const [{ why, groups, split }, at] = pick(steps);
    const isLast = at === steps.length - 1;
    const { nodes, edges } = automatonGraph(subject, isLast ? 'minimal' : 'dfa');
    const noteOf = (id: number): string =>
      isLast
        ? Array.from(subject.minimal().membersOf(id), letterOf).join(' ')
        : `group ${groups.findIndex((group) => group.includes(id)) + 1 || '–'}`;
    return {
      why: [why],
      causes: [],
      graphs: [
        {
          label: isLast ? 'Minimal DFA' : 'DFA',
          graph: { nodes: nodes.map((node) => ({ ...node, note: noteOf(node.id) })), edges },
          lit: split,
        },
      ],
    };
  },
};

export function frame(
  analysis: Analysis,
  { construction, step, subject: name }: FrameRequest,
): Frame {
  const subject = subjectOf(analysis.grammar, name ?? NONE);
  if (typeof subject === 'string') throw new LimitError(subject);
  if (
    name === undefined
      ? analysis.grammar.rules.length > MOST_RULES
      : subject.dfa.stateCount > MOST_DRAWN
  ) {
    throw new LimitError(
      name === undefined
        ? `The steps are shown for grammars of up to ${MOST_RULES} rules.`
        : `The steps are shown for DFAs of up to ${MOST_DRAWN} states. Choose one token.`,
    );
  }
  let count = 0;
  const made = MAKERS[construction](
    analysis,
    (steps) => {
      count = steps.length;
      return [steps[Math.min(step, count - 1)], Math.min(step, count - 1)];
    },
    subject,
  );
  return {
    ...made,
    count,
    why: proseView(
      construction === 'table'
        ? isTopDown(analysis.method)
          ? ll1TableOf(analysis.grammar).topDown.grammar
          : analysis.working
        : analysis.grammar,
      made.why,
    ),
  };
}
