import { useState, type ReactElement } from 'react';
import { formatCount } from '../../engine/support/phrases';
import { useQuery, useSearch } from '../../store/queries';
import { useStore } from '../../store/store';
import { Empty } from '../../ui/controls';
import { usePane } from '../../ui/panes';
import type { AnalysisSummary } from '../../worker/summary';
import './conflicts.css';
import { Detail } from './Detail';
import { Groups } from './Groups';
import { Settled } from './Settled';

export default function Conflicts({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const count = analysis.shiftReduce + analysis.reduceReduce;
  const [filter, setFilter] = useState('');
  const [pane, switcher] = usePane('conflicts', {
    conflicts: `Conflicts (${formatCount(count)})`,
    settled: `Settled by precedence (${formatCount(analysis.settledCount)})`,
  });
  const state = useStore((store) => store.state);
  const { column, conflict } = useStore((store) => store.selection);
  const chosen = useQuery('conflicts.chosen', { state, column, conflict });
  // The selected conflict's own search starts first.
  const { findings, done, outdated } = useSearch(
    'conflicts.verdicts',
    chosen && count > 0 ? null : undefined,
  );
  const verdicts = new Map(outdated ? [] : findings.map((finding) => [finding.index, finding]));
  return (
    <>
      <div className="toolbar">
        {switcher}
        <span className="spacer" />
        {count > 1 && pane === 'conflicts' && (
          <>
            {!done && (
              <progress aria-label="Conflicts searched" max={count} value={verdicts.size} />
            )}
            <input
              type="search"
              size={11}
              aria-label="Choose by rule or line"
              placeholder="Rule or line"
              value={filter}
              onChange={({ target }) => setFilter(target.value)}
            />
          </>
        )}
      </div>
      {pane === 'settled' && <Settled count={analysis.settledCount} />}
      {pane === 'conflicts' && count === 0 && (
        <Empty title="No conflicts">Every cell of the table holds at most one action.</Empty>
      )}
      {pane === 'conflicts' && count > 0 && chosen && (
        <>
          <Groups
            filter={filter.trim()}
            selected={chosen.group}
            verdicts={[...verdicts.values()]}
          />
          <Detail
            analysis={analysis}
            chosen={chosen}
            kindOf={(index) => verdicts.get(index)?.kind}
          />
        </>
      )}
    </>
  );
}
