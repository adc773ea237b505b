import type { ReactElement } from 'react';
import { Split } from '../../ui/Split';
import { usePane } from '../../ui/panes';
import type { AnalysisSummary } from '../../worker/summary';
import { Ladder } from './Ladder';
import { Sentences } from './Sentences';
import './overview.css';
import { Rules, Sets } from './RulesAndSets';

export default function Overview({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const [pane, switcher] = usePane('overview', { rules: 'Rules and sets', sentences: 'Sentences' });
  if (pane === 'sentences') return <Sentences switcher={switcher} />;
  return (
    <>
      <div className="toolbar">{switcher}</div>
      <Ladder analysis={analysis} />
      <Split label="Size of the rules" first={42} stacked={analysis.large}>
        <Rules analysis={analysis} />
        <Sets analysis={analysis} />
      </Split>
    </>
  );
}
