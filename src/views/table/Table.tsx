import { lazy, type ReactElement } from 'react';
import { useStore } from '../../store/store';
import { usePane } from '../../ui/panes';
import type { AnalysisSummary } from '../../worker/summary';
import { ActionTable } from './ActionTable';
import { PredictionTable } from './PredictionTable';
import './table.css';

const Construction = lazy(() => import('../teaching/Construction'));
const RowExercise = lazy(() => import('../teaching/RowExercise'));

export default function Table({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const practice = useStore((state) => state.practice);
  const [pane, switcher] = usePane('table', { table: 'Table', steps: 'Show me how' });
  if (practice) return <RowExercise topic="row" analysis={analysis} />;
  if (pane === 'steps') return <Construction construction="table" tools={switcher} />;
  return (
    <>
      <div className="toolbar">
        {switcher}
        {analysis.method === 'allstar' && (
          <span className="muted">
            ALL(*) has no table. This is what one token of lookahead would give.
          </span>
        )}
      </div>
      {analysis.topDown ? <PredictionTable /> : <ActionTable analysis={analysis} />}
    </>
  );
}
