import type { ReactElement } from 'react';
import { Split } from '../../ui/Split';
import type { AnalysisSummary } from '../../worker/summary';
import { Ladder } from './Ladder';
import './overview.css';
import { Rules, Sets } from './RulesAndSets';

export default function Overview({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  return (
    <>
      <Ladder analysis={analysis} />
      <Split label="Size of the rules" first={42} stacked={analysis.large}>
        <Rules analysis={analysis} />
        <Sets analysis={analysis} />
      </Split>
    </>
  );
}
