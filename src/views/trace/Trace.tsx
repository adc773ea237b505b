import type { ReactElement } from 'react';
import { useStore } from '../../store/store';
import { Empty } from '../../ui/controls';
import { usePane } from '../../ui/panes';
import { AllParses } from './AllParses';
import { FileTrace } from './FileTrace';
import { GrammarTrace } from './GrammarTrace';
import './trace.css';

export default function Trace(): ReactElement | undefined {
  const run = useStore((state) => state.run);
  const [pane, switcher] = usePane('trace', {
    file: 'File',
    grammar: 'Grammar',
    all: 'All parses',
  });
  if (pane === 'grammar') return <GrammarTrace switcher={switcher} />;
  if (run?.refusal)
    return (
      <>
        <div className="toolbar">{switcher}</div>
        <Empty title="The input was not parsed">{run.refusal}</Empty>
      </>
    );
  if (pane === 'all') return <AllParses switcher={switcher} />;
  return run && <FileTrace run={run} switcher={switcher} />;
}
