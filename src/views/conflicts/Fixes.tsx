import type { ReactElement } from 'react';
import { counted, formatCount } from '../../engine/support/phrases';
import { editGrammar } from '../../store/actions';
import { useSearch } from '../../store/queries';
import { setState, useStore } from '../../store/store';
import { Button, Empty } from '../../ui/controls';
import { Diff } from '../../ui/Diff';
import { Prose } from '../../ui/mentions';
import type { AnalysisSummary } from '../../worker/summary';

export function Fixes({
  index,
  analysis,
}: {
  index: number;
  analysis: AnalysisSummary;
}): ReactElement {
  const { findings, done, outdated } = useSearch('conflicts.fixes', index);
  const stale = useStore((state) => state.analysis?.source.grammar !== state.grammar);
  if (outdated || findings.length === 0) {
    return done ? (
      <Empty title="No fix was found">
        None of the changes that were tried removes this conflict. The paths show which rules to
        look at.
      </Empty>
    ) : (
      <Empty>Trying fixes…</Empty>
    );
  }
  return (
    <ul className="scroll padded stack" aria-label="Fixes">
      {findings.map(({ title, after, diff, edits, method, outcome, language, languageNote }) => {
        const left = after.shiftReduce + after.reduceReduce;
        return (
          <li key={title} className="card stack">
            <div className="inline">
              <h3>{title}</h3>
              <span className="spacer" />
              <span className={left === 0 ? 'badge good' : 'badge'}>
                {counted(analysis.conflictCount, 'conflict')} → {formatCount(left)}
              </span>
              <Button
                look="primary"
                disabled={stale}
                aria-label={`Apply: ${title}`}
                onClick={() => (method ? setState({ method }) : editGrammar(edits))}
              >
                Apply
              </Button>
            </div>
            {diff.length > 0 && <Diff lines={diff} />}
            {outcome && (
              <p>
                <Prose prose={outcome} />
              </p>
            )}
            <p className={language === 'changes' ? 'warn' : 'muted'}>
              <Prose prose={languageNote} />
            </p>
          </li>
        );
      })}
      {!done && <li className="muted">Trying more…</li>}
    </ul>
  );
}
