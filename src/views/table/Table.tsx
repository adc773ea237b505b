import type { ReactElement } from 'react';
import { selectState, showView } from '../../store/actions';
import { useQuery } from '../../store/queries';
import { useStore } from '../../store/store';
import { Button } from '../../ui/controls';
import { Prose, StateLink, Sym } from '../../ui/mentions';
import type { AnalysisSummary } from '../../worker/summary';
import { Grid } from './Grid';
import './table.css';

export default function Table({ analysis }: { analysis: AnalysisSummary }): ReactElement {
  const columns = useQuery('table.columns', null);
  const state = useStore((store) => store.state);
  const column = useStore((store) => store.selection.column);
  const symbol = columns?.find(({ name }) => name === column);
  const explained = useQuery(
    'table.explain',
    state !== undefined && symbol ? { state, column: symbol.name } : undefined,
  );
  return (
    <>
      {columns && (
        <Grid
          columns={columns}
          rowCount={analysis.stateCount}
          row={state}
          column={column}
          onSelect={selectState}
        />
      )}
      <section
        className="cell-panel padded stack"
        aria-label="Selected cell"
        aria-live="polite"
        tabIndex={0}
      >
        {explained && symbol && state !== undefined ? (
          <>
            <div className="inline">
              <h2>
                {symbol.kind === 'terminal' ? 'ACTION' : 'GOTO'}[<StateLink state={state} />,{' '}
                <Sym symbol={symbol} />]
              </h2>
              {explained.conflict && (
                <Button onClick={() => showView('conflicts', 'conflicts')}>
                  Explain this conflict
                </Button>
              )}
            </div>
            {explained.reasons.map((reason, at) => (
              <p key={at}>
                <Prose prose={reason} />
              </p>
            ))}
          </>
        ) : (
          <p className="muted">
            Choose a cell to see why it holds what it holds.{' '}
            <span className="action shift">s5</span> shifts and goes to state 5;{' '}
            <span className="action reduce">r2</span> reduces by rule 2; an empty cell is an error.
            A corner mark shows a choice made by precedence.
          </p>
        )}
      </section>
    </>
  );
}
