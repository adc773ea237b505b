import type { ReactElement } from 'react';
import { setStep } from '../../store/actions';
import { useQuery } from '../../store/queries';
import { useStore } from '../../store/store';
import { Banner, Section } from '../../ui/controls';
import { Actions, Prose, Rule, StateLink, Sym } from '../../ui/mentions';
import { Split } from '../../ui/Split';
import { Stepper } from '../../ui/Stepper';
import type { AnalysisSummary, RunSummary } from '../../worker/summary';
import { ParseTree } from './ParseTree';
import { Steps } from './Steps';
import { Strip } from './Strip';

export function FileTrace({
  analysis,
  run,
}: {
  analysis: AnalysisSummary;
  run: RunSummary;
}): ReactElement {
  const step = Math.min(useStore((state) => state.step) ?? Infinity, run.stepCount - 1);
  const now = useQuery('trace.configuration', step);
  return (
    <>
      <div className="toolbar">
        <Stepper step={step} count={run.stepCount} onStep={setStep} />
      </div>
      {analysis.shiftReduce + analysis.reduceReduce > 0 && (
        <Banner tone="warning">
          At a conflict this parse takes the default: shift, else the earlier rule.
        </Banner>
      )}
      {now && <Strip ends={now} handle={now.handle} />}
      <p className="narration" aria-live="polite">
        {now && <Prose prose={now.narration} />}
      </p>
      <Split stacked label="Height of the tree" first={56}>
        <ParseTree step={step} now={now} />
        <Split label="Width of the steps" first={70}>
          <Steps count={run.stepCount} step={step} />
          {now && (
            <div className="scroll padded stack" tabIndex={0}>
              <Section
                title={
                  <>
                    State <StateLink state={now.state} />
                  </>
                }
              >
                {now.kernel.slice(0, 30).map((item, at) => (
                  <p key={at} className="hanging">
                    <Rule rule={item} />
                  </p>
                ))}
              </Section>
              <p>
                ACTION[{now.state}, <Sym symbol={now.lookahead} />] ={' '}
                {now.cell.length > 0 ? (
                  <Actions actions={now.cell} />
                ) : (
                  <span className="action error">error</span>
                )}
              </p>
            </div>
          )}
        </Split>
      </Split>
    </>
  );
}
