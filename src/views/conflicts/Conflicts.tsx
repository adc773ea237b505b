import type { ReactElement } from 'react';
import { Empty } from '../../ui/controls';
import { Rule, StateLink, Sym } from '../../ui/mentions';
import { usePane } from '../../ui/panes';
import { RemoteList } from '../../ui/VirtualList';
import type { AnalysisSummary } from '../../worker/summary';
import { Settled } from './Settled';

export default function Conflicts({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const count = analysis.shiftReduce + analysis.reduceReduce;
  const [pane, switcher] = usePane('conflicts', {
    conflicts: `Conflicts (${count})`,
    settled: `Settled by precedence (${analysis.settledCount})`,
  });
  return (
    <>
      <div className="toolbar">{switcher}</div>
      {pane === 'settled' ? (
        <Settled count={analysis.settledCount} />
      ) : count === 0 ? (
        <Empty title="No conflicts" />
      ) : (
        <RemoteList
          ruled
          label="Conflicts"
          query="conflicts.list"
          count={count}
          columns="3rem 1fr 4fr"
          head={['State', 'Token', 'Competing items']}
        >
          {({ state, token, shifts, reductions }) => (
            <div className="row">
              <span>
                <StateLink state={state} />
              </span>
              <span>
                <Sym symbol={token} />
              </span>
              <div>
                {shifts.map((item, at) => (
                  <p key={at}>
                    <span className="action shift">shift</span> <Rule rule={item} />
                  </p>
                ))}
                {reductions.map((item, at) => (
                  <p key={at}>
                    <span className="action reduce">reduce</span> <Rule rule={item} />
                  </p>
                ))}
              </div>
            </div>
          )}
        </RemoteList>
      )}
    </>
  );
}
