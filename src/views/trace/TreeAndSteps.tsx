import type { ComponentProps, ReactElement, ReactNode } from 'react';
import { useStore } from '../../store/store';
import { Split, useIsPhone } from '../../ui/Split';
import { ParseTree } from './ParseTree';

interface Props {
  readonly tree: ComponentProps<typeof ParseTree>;
  readonly steps: ReactNode;
  /** Shown beside the steps, where there is room. */
  readonly children?: ReactNode;
}

/** The lower part of a trace. At a projector the tree needs the whole height to be read. */
export function TreeAndSteps({ tree, steps, children }: Props): ReactElement {
  const presenting = useStore((state) => state.layout === 'present');
  const roomy = !useIsPhone() && !presenting;
  return (
    <Split stacked={!presenting} label="Size of the tree" first={presenting ? 45 : 60}>
      <ParseTree {...tree} bare={presenting} />
      {roomy && children ? (
        <Split label="Width of the steps" first={66}>
          {steps}
          {children}
        </Split>
      ) : (
        steps
      )}
    </Split>
  );
}
