import type { GraphModel } from '../../ui/drawing/graph-model';
import { ruleRuns, symbolRun, type Run } from '../../ui/drawing/runs';
import type { ItemRow, StateGraph } from '../../worker/queries/automaton';

const LOOKAHEAD_CHARACTERS = 16;

function itemRuns({ item, lookahead }: ItemRow, symbols: number): Run[] {
  const runs = ruleRuns(item, symbols);
  if (!lookahead) return runs;
  const names = lookahead.map(({ name }) => name).join(' ');
  const text =
    names.length > LOOKAHEAD_CHARACTERS && lookahead.length > 1
      ? `${lookahead.length} tokens`
      : names;
  return [...runs, { text: '  ', look: 'plain' }, { text: `[${text}]`, look: 'lookahead' }];
}

export function itemGraph({ nodes, edges }: StateGraph): GraphModel {
  const partial = nodes.some(({ moreTransitions }) => moreTransitions > 0);
  return {
    nodes: nodes.map(
      ({ state, items, moreItems, moreTransitions, conflict, accepts, reachable }) => {
        const lines = items.map((row) => itemRuns(row, partial ? 3 : 8));
        if (moreItems > 0) lines.push([{ text: `and ${moreItems} more`, look: 'arrow' }]);
        const firstClosure = items.findIndex(({ kernel }) => !kernel);
        return {
          id: state,
          title: String(state),
          lines,
          shadedFrom: firstClosure < 0 ? undefined : firstClosure,
          note: !reachable
            ? 'unreachable'
            : moreTransitions > 0
              ? `+${moreTransitions} out`
              : undefined,
          start: state === 0,
          accepts,
          conflict,
          unreachable: !reachable,
        };
      },
    ),
    edges: edges.map(({ from, to, symbol, cut }) => ({
      from,
      to,
      label: [symbolRun(symbol)],
      dashed: cut,
    })),
  };
}
