import type { ReactElement } from 'react';
import { useStore } from '../../store/store';
import { Empty } from '../../ui/controls';
import type { AnalysisSummary } from '../../worker/summary';
import { FileTrace } from './FileTrace';
import './trace.css';

export default function Trace({
  analysis,
}: {
  analysis: AnalysisSummary;
}): ReactElement | undefined {
  const run = useStore((state) => state.run);
  if (run?.refusal) return <Empty title="The input was not parsed">{run.refusal}</Empty>;
  return run && <FileTrace analysis={analysis} run={run} />;
}
