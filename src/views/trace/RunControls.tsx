import { ChevronsLeft, ChevronsRight, Ellipsis, FastForward } from 'lucide-react';
import type { ReactElement } from 'react';
import { runTo, setStep } from '../../store/actions';
import { getState } from '../../store/store';
import { IconButton } from '../../ui/controls';
import { useKeys } from '../../ui/keys';
import { Menu, MenuItem } from '../../ui/Menu';
import { Stepper } from '../../ui/Stepper';

/** The ways to move through a parse. `onWalk` goes on from here in Grammar Trace. */
export function RunControls({
  step,
  count,
  onWalk,
}: {
  step: number;
  count: number;
  onWalk?: () => void;
}): ReactElement {
  const byToken = (direction: 1 | -1) => (): void => runTo({ from: step, direction });
  const toStop = (direction: 1 | -1) => (): void =>
    runTo({ from: step, direction, breakpoints: getState().breakpoints });
  const toCursor = (): void => runTo({ offset: getState().caret });
  useKeys({
    'Shift+ArrowLeft': byToken(-1),
    'Shift+ArrowRight': byToken(1),
    n: toStop(1),
    'Shift+n': toStop(-1),
    c: toCursor,
    g: onWalk,
  });
  return (
    <Stepper step={step} count={count} onStep={setStep}>
      <span className="wide-only">
        <IconButton
          icon={ChevronsLeft}
          label="Back one token"
          keys="Shift+←"
          onClick={byToken(-1)}
        />
        <IconButton
          icon={ChevronsRight}
          label="Forward one token"
          keys="Shift+→"
          onClick={byToken(1)}
        />
        <IconButton
          icon={FastForward}
          label="Run to the next conflict, error or breakpoint"
          keys="N"
          onClick={toStop(1)}
        />
      </span>
      <Menu button={<IconButton label="More ways to run" icon={Ellipsis} />}>
        <MenuItem onSelect={toCursor}>
          Run to the input’s cursor <kbd>C</kbd>
        </MenuItem>
        <MenuItem onSelect={toStop(-1)}>
          Run back to the last stop <kbd>Shift+N</kbd>
        </MenuItem>
        {onWalk && (
          <MenuItem onSelect={onWalk}>
            Grammar Trace from here <kbd>G</kbd>
          </MenuItem>
        )}
      </Menu>
    </Stepper>
  );
}
