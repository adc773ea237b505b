import { ChevronsLeft, ChevronsRight, Ellipsis, FastForward } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { runTo, setStep, walkFrom } from '../../store/actions';
import { useQuery } from '../../store/queries';
import { getState, setState, useStore } from '../../store/store';
import { Button, IconButton } from '../../ui/controls';
import { useKeys } from '../../ui/keys';
import { Menu, MenuItem } from '../../ui/Menu';
import { Actions, Prose, Rule, Sym, Unlinked } from '../../ui/mentions';
import { Split } from '../../ui/Split';
import { Stepper } from '../../ui/Stepper';
import { ask } from '../../worker/client';
import type { Configuration } from '../../worker/queries/trace';
import type { RunSummary } from '../../worker/summary';
import { ParseTree } from './ParseTree';
import { RuleStack } from './RuleStack';
import { Steps } from './Steps';
import { Strip } from './Strip';

export function FileTrace({
  run,
  switcher,
}: {
  run: RunSummary;
  switcher: ReactNode;
}): ReactElement {
  const step = Math.min(useStore((state) => state.step) ?? Infinity, run.stepCount - 1);
  const node = useStore((state) => state.node);
  const conflicts = useStore(({ analysis }) =>
    analysis ? analysis.shiftReduce + analysis.reduceReduce : 0,
  );
  const now = useQuery('trace.configuration', step);
  const byToken = (direction: 1 | -1) => (): void => runTo({ from: step, direction });
  const toStop = (direction: 1 | -1) => (): void =>
    runTo({ from: step, direction, breakpoints: getState().breakpoints });
  const toCursor = (): void => runTo({ offset: getState().caret });
  const toWalk = (): void => void ask('trace.asMoves', step).then(walkFrom);
  useKeys({
    'Shift+ArrowLeft': byToken(-1),
    'Shift+ArrowRight': byToken(1),
    n: toStop(1),
    'Shift+n': toStop(-1),
    c: toCursor,
    g: toWalk,
  });

  const handle = now?.stack.slice(now.stack.length - now.handle).map((entry) => entry.node);
  return (
    <>
      <div className="toolbar">
        {switcher}
        <Stepper step={step} count={run.stepCount} onStep={setStep}>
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
          <Menu label="More ways to run" icon={Ellipsis}>
            <MenuItem onSelect={toCursor}>
              Run to the input's cursor <kbd>C</kbd>
            </MenuItem>
            <MenuItem onSelect={toStop(-1)}>
              Run back to the last stop <kbd>Shift+N</kbd>
            </MenuItem>
            <MenuItem onSelect={toWalk}>
              Grammar Trace from here <kbd>G</kbd>
            </MenuItem>
          </Menu>
        </Stepper>
      </div>
      {now && (
        <Strip
          ends={now}
          handle={now.handle}
          selected={node}
          onSelect={(picked) => setState({ node: picked === node ? undefined : picked })}
        />
      )}
      <div className="narration" aria-live="polite">
        {now?.taken !== undefined ? (
          <Choices now={now} />
        ) : (
          now && (
            <p>
              <Prose prose={now.narration} />
              {conflicts > 0 && step === run.stepCount - 1 && (
                <span className="warn">
                  {' '}
                  The table has conflicts: unless told otherwise, the parse shifts, or else takes
                  the earlier rule.
                </span>
              )}
            </p>
          )
        )}
      </div>
      <Split stacked label="Height of the tree" first={60}>
        <ParseTree
          step={step}
          exists={({ id }) => id < step}
          lit={handle}
          focus={now?.stack.at(-1)?.node}
        />
        <Split label="Width of the steps" first={66}>
          <Steps count={run.stepCount} step={step} />
          {now && (
            <RuleStack levels={now.rules}>
              ACTION[{now.state}, <Sym symbol={now.lookahead} />] ={' '}
              {now.cell.length > 0 ? (
                <Actions actions={now.cell} />
              ) : (
                <span className="action error">error</span>
              )}
            </RuleStack>
          )}
        </Split>
      </Split>
    </>
  );
}

/** At a conflict, every action of the cell. Taking another parses the rest anew. */
function Choices({
  now: { step, state, lookahead, cell, taken },
}: {
  now: Configuration;
}): ReactElement {
  const take = (choice: number): void => {
    const earlier = (getState().overrides ?? []).filter(([at]) => at < step);
    setState({
      step,
      node: undefined,
      overrides: choice > 0 ? [...earlier, [step, choice]] : earlier,
    });
  };
  return (
    <div className="inline" role="group" aria-label="Actions in conflict">
      <span>
        <b className="bad">Conflict</b> in state {state} on <Sym symbol={lookahead} />. Take
      </span>
      <Unlinked>
        {cell.map(({ kind, rule }, choice) => (
          <Button key={choice} aria-pressed={choice === taken} onClick={() => take(choice)}>
            <span className={`action ${kind}`}>{kind}</span> {rule && <Rule rule={rule} />}{' '}
            {choice === 0 && <span className="muted">(default)</span>}
          </Button>
        ))}
      </Unlinked>
    </div>
  );
}
