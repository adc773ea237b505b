import { lazy, type ReactElement } from 'react';
import { useStore } from '../../store/store';
import { usePane } from '../../ui/panes';
import { Split } from '../../ui/Split';
import type { AnalysisSummary } from '../../worker/summary';
import { Ladder } from './Ladder';
import './overview.css';
import { Rules, Sets } from './RulesAndSets';

const Construction = lazy(() => import('../teaching/Construction'));
const Exercise = lazy(() => import('../teaching/Exercise'));
const PANES = {
  diagrams: lazy(() => import('./Diagrams')),
  sentences: lazy(() => import('./Sentences')),
  transform: lazy(() => import('./Transform')),
  compare: lazy(() => import('./Compare')),
};

export default function Overview({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const practice = useStore((state) => state.practice);
  const [pane, switcher] = usePane('overview', {
    rules: 'Rules and sets',
    steps: practice ? undefined : 'Show me how',
    diagrams: 'Diagrams',
    sentences: 'Sentences',
    transform: 'Transform',
    compare: 'Compare',
  });
  if (pane === 'steps') return <Construction construction="sets" tools={switcher} />;
  const Pane = pane !== 'rules' && PANES[pane];
  return (
    <>
      <div className="toolbar">{switcher}</div>
      {Pane ? (
        <Pane />
      ) : (
        <>
          {!practice && <Ladder analysis={analysis} />}
          <Split label="Size of the rules" first={practice ? 32 : 42} stacked={analysis.large}>
            <Rules analysis={analysis} />
            {practice ? <Exercise task={{ topic: 'sets', at: 0 }} /> : <Sets analysis={analysis} />}
          </Split>
        </>
      )}
    </>
  );
}
