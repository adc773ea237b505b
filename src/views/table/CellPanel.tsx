import type { ReactElement, ReactNode } from 'react';
import { showView } from '../../store/actions';
import { Button } from '../../ui/controls';
import { Prose } from '../../ui/mentions';
import type { CellReasons } from '../../worker/queries/table';

/** Why the selected cell holds what it holds. The children are the legend, shown until one is chosen. */
export function CellPanel({
  title,
  explained,
  children,
}: {
  title: ReactNode;
  explained?: CellReasons;
  children: ReactNode;
}): ReactElement {
  return (
    <section
      className="cell-panel padded stack"
      aria-label="Selected cell"
      aria-live="polite"
      tabIndex={0}
    >
      {explained ? (
        <>
          <div className="inline">
            <h2>{title}</h2>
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
        <p className="muted">Choose a cell to see why it holds what it holds. {children}</p>
      )}
    </section>
  );
}
