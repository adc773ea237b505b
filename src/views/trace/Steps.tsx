import { TriangleAlert } from 'lucide-react';
import type { ReactElement } from 'react';
import { setStep } from '../../store/actions';
import { Rule, Sym, Symbols, Unlinked } from '../../ui/mentions';
import { RemoteList } from '../../ui/VirtualList';
import type { StepRow } from '../../worker/queries/trace';

/** The textbook's table of stack, input and action. */
export function Steps({ count, step }: { count: number; step: number }): ReactElement {
  return (
    <Unlinked>
      <RemoteList
        label="Steps of the parse"
        query="trace.steps"
        count={count}
        current={step}
        columns={`${String(count).length + 1}ch minmax(0, 5fr) minmax(0, 4fr) minmax(0, 5fr)`}
        head={['#', 'Stack', <p className="end">Input</p>, 'Action']}
      >
        {(row, index) => (
          <button
            type="button"
            className="row"
            aria-current={index === step}
            onClick={() => setStep(index)}
          >
            <span className="muted number">{index + 1}</span>
            <span className="tail">
              <span>
                {row.moreStack ? '…' : <sub>0</sub>}
                {row.stack.map(({ node, symbol, state }) => (
                  <span key={node}>
                    {' '}
                    <Sym symbol={symbol} />
                    <sub>{state}</sub>
                  </span>
                ))}
              </span>
            </span>
            <span className="clipped end">
              <Symbols symbols={row.input.map(({ symbol }) => symbol)} />
              {row.moreInput && ' …'}
            </span>
            <span className="clipped">
              <Action row={row} />
            </span>
          </button>
        )}
      </RemoteList>
    </Unlinked>
  );
}

function Action({
  row: { kind, target, rule, lookahead, conflict },
}: {
  row: StepRow;
}): ReactElement {
  return (
    <>
      {conflict && (
        <>
          <TriangleAlert className="bad" aria-label="Conflict" />{' '}
        </>
      )}
      <span className={`action ${kind}`}>
        {kind}
        {kind === 'shift' && ` ${target}`}
      </span>{' '}
      {rule && <Rule rule={rule} />}
      {(kind === 'insert' || kind === 'discard') && <Sym symbol={lookahead} />}
    </>
  );
}
