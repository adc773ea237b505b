import { lazy, type ReactElement } from 'react';
import { useStore } from '../../store/store';
import { Boundary } from '../../ui/Boundary';
import type { FrameRequest } from '../../worker/queries/steps';

const Frames = lazy(() => import('./Frames'));

/** "Show me how". A grammar too large for it gets a message, and the controls above stay. */
export function Construction(request: Omit<FrameRequest, 'step'>): ReactElement {
  const analysis = useStore((state) => state.analysis);
  return (
    <Boundary key={JSON.stringify(request)} name="The construction" revision={analysis}>
      <Frames {...request} />
    </Boundary>
  );
}
