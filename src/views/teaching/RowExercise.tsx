import type { ReactElement } from 'react';
import { selectState } from '../../store/actions';
import { setState, useStore } from '../../store/store';
import { Count } from '../../ui/controls';
import { Split } from '../../ui/Split';
import type { AnalysisSummary } from '../../worker/summary';
import { Rules } from '../overview/RulesAndSets';
import Exercise from './Exercise';

/** One state of the automaton or one row of the table, beside the numbered rules. */
export default function RowExercise({
  topic,
  analysis,
}: {
  topic: 'state' | 'row';
  analysis: AnalysisSummary;
}): ReactElement {
  const { topDown, rowCount } = analysis;
  const chosen = useStore((store) => (topDown ? store.frame : store.state));
  const at = Math.min(chosen ?? 0, rowCount - 1);
  const choose = (row: number): void => (topDown ? setState({ frame: row }) : selectState(row));
  return (
    <>
      <div className="toolbar">
        <Count
          label={topDown ? 'Row' : 'State'}
          value={at}
          min={0}
          max={rowCount - 1}
          onChange={choose}
        />
        <span className="muted">of 0 to {rowCount - 1}</span>
      </div>
      <Split label="Width of the exercise" first={70}>
        <Exercise
          task={{ topic, at }}
          onNext={at + 1 < rowCount ? () => choose(at + 1) : undefined}
        />
        <Rules analysis={analysis} />
      </Split>
    </>
  );
}
