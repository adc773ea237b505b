import { useMemo, useState, type ReactElement } from 'react';
import { formatCount } from '../../engine/support/phrases';
import { selectState } from '../../store/actions';
import { useQuery } from '../../store/queries';
import { useStore } from '../../store/store';
import { Button, Check } from '../../ui/controls';
import { Graph } from '../../ui/drawing/Graph';
import { Split } from '../../ui/Split';
import type { AnalysisSummary } from '../../worker/summary';
import './automaton.css';
import { FindState } from './FindState';
import { itemGraph } from './item-graph';
import { StatePanel } from './StatePanel';

const NEIGHBOURS = 7;
const MOST_NEIGHBOURS = 300;

export default function Automaton({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const selected = useStore((state) => state.state);
  const state = selected ?? 0;
  const [size, setSize] = useState(NEIGHBOURS);
  const [closure, setClosure] = useState(false);
  const path = useStore((store) => store.spotlight?.states);
  const part = useQuery('automaton.graph', { centre: state, size, closure, path });
  const detail = useQuery('automaton.detail', state);
  const graph = useMemo(() => part && itemGraph(part), [part]);
  const hidden = part ? analysis.stateCount - part.nodes.length : 0;
  return (
    <>
      <div className="toolbar">
        <FindState />
        <Check label="Closure items" checked={closure} onChange={setClosure} />
        <span className="spacer" />
        {part && (hidden > 0 || size > NEIGHBOURS) && (
          <>
            <span className="muted number">
              {part.nodes.length} of {formatCount(analysis.stateCount)} states
            </span>
            <Button disabled={size <= NEIGHBOURS} onClick={() => setSize(size / 2)}>
              Fewer
            </Button>
            <Button
              disabled={hidden === 0 || 2 * size > MOST_NEIGHBOURS}
              onClick={() => setSize(2 * size)}
            >
              More
            </Button>
          </>
        )}
      </div>
      <Split label="Size of the graph" first={analysis.large ? 60 : 70} stacked={analysis.large}>
        <Graph
          label="Automaton"
          graph={graph}
          selected={state}
          lit={path}
          onSelect={(id) => selectState(id)}
        />
        {detail && (
          <StatePanel key={detail.state} detail={detail} merges={analysis.method === 'lalr1'} />
        )}
      </Split>
    </>
  );
}
