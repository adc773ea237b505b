import type { ReactElement, ReactNode } from 'react';
import { setStep } from '../../store/actions';
import { useQuery } from '../../store/queries';
import { useStore } from '../../store/store';
import { Split } from '../../ui/Split';
import { Stepper } from '../../ui/Stepper';
import Exercise from '../teaching/Exercise';
import { ParseTree } from './ParseTree';
import { Strip } from './Strip';

/** The parse so far, and a blank for what the parser does next. */
export default function TraceExercise({
  topDown,
  count,
  switcher,
}: {
  topDown: boolean;
  count: number;
  switcher: ReactNode;
}): ReactElement {
  const step = Math.min(useStore((state) => state.step) ?? 0, count - 1);
  const predicted = useQuery(
    'predictions.rows',
    topDown ? { from: step, to: step + 1 } : undefined,
  );
  const ends = useQuery('trace.configuration', topDown ? undefined : step) ?? predicted?.[0];
  return (
    <>
      <div className="toolbar">
        {switcher}
        <Stepper step={step} count={count} onStep={setStep} />
      </div>
      {ends && <Strip topDown={topDown} ends={ends} />}
      <Split label="Width of the exercise" first={50}>
        <Exercise
          task={{ topic: 'action', at: step }}
          onNext={step + 1 < count ? () => setStep(step + 1) : undefined}
        />
        <ParseTree step={step} bare />
      </Split>
    </>
  );
}
