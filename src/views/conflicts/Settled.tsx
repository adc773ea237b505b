import type { ReactElement } from 'react';
import { Empty } from '../../ui/controls';
import { Prose, StateLink, Sym } from '../../ui/mentions';
import { RemoteList } from '../../ui/VirtualList';

export function Settled({ count }: { count: number }): ReactElement {
  if (count === 0)
    return (
      <Empty title="Precedence settles nothing here">
        Choices made by %left, %right and %nonassoc are listed here, each with its reason.
      </Empty>
    );
  return (
    <RemoteList
      ruled
      label="Settled by precedence"
      query="conflicts.settled"
      count={count}
      columns="3rem minmax(0, 1fr) minmax(0, 6fr)"
      head={['State', 'Token', 'Choice']}
    >
      {({ state, token, reason }) => (
        <div className="row">
          <span>
            <StateLink state={state} />
          </span>
          <span className="rule">
            <Sym symbol={token} />
          </span>
          <span>
            <Prose prose={reason} />
          </span>
        </div>
      )}
    </RemoteList>
  );
}
