import type { ReactElement, ReactNode } from 'react';
import { useQuery } from '../../store/queries';
import { useTraceStep } from '../../store/store';
import { Prose } from '../../ui/mentions';
import type { RunSummary } from '../../worker/summary';
import { RunControls } from './RunControls';
import { Predictions } from './Steps';
import { Strip } from './Strip';
import { TreeAndSteps } from './TreeAndSteps';

/** File Trace under a top-down method. */
export function PredictiveTrace({
  run,
  switcher,
}: {
  run: RunSummary;
  switcher: ReactNode;
}): ReactElement {
  const step = useTraceStep();
  const [now] = useQuery('predictions.rows', { from: step, to: step + 1 }) ?? [];
  return (
    <>
      <div className="toolbar">
        {switcher}
        <RunControls step={step} count={run.stepCount} />
      </div>
      {now && <Strip topDown ends={now} handle={1} ahead={now.distance} />}
      <div className="narration" aria-live="polite" tabIndex={0}>
        <p>{now && <Prose prose={now.narration} />}</p>
      </div>
      <TreeAndSteps tree={{ step }} steps={<Predictions count={run.stepCount} step={step} />} />
    </>
  );
}
