import { Pause, Play, SkipBack, SkipForward, StepBack, StepForward } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactElement, type ReactNode } from 'react';
import { formatCount } from '../engine/support/phrases';
import { IconButton } from './controls';
import { useKeys } from './keys';

interface Props {
  readonly step: number;
  readonly count: number;
  readonly onStep: (step: number) => void;
  /** More buttons, after the usual ones. */
  readonly children?: ReactNode;
}

const PLAY_MS = 650;

/** The one way of stepping through anything. Page Up and Page Down are what a presenter's clicker sends. */
export function Stepper({ step, count, onStep, children }: Props): ReactElement {
  const last = Math.max(0, count - 1);
  const [playing, setPlaying] = useState(false);
  const go = (next: number): void => {
    setPlaying(false);
    onStep(Math.max(0, Math.min(next, last)));
  };
  const play = (): void => {
    if (!playing && step >= last) onStep(0);
    setPlaying(!playing);
  };
  const tick = useEffectEvent(() => (step < last ? onStep(step + 1) : setPlaying(false)));
  useEffect(() => {
    if (!playing) return;
    const timer = setInterval(() => tick(), PLAY_MS);
    return () => clearInterval(timer);
  }, [playing]);
  useKeys({
    ArrowLeft: () => go(step - 1),
    PageUp: () => go(step - 1),
    ArrowRight: () => go(step + 1),
    PageDown: () => go(step + 1),
    Home: () => go(0),
    End: () => go(last),
    p: play,
  });

  return (
    <div className="stepper" role="group" aria-label="Steps">
      <IconButton icon={SkipBack} label="First step" keys="Home" onClick={() => go(0)} />
      <IconButton icon={StepBack} label="Step back" keys="←" onClick={() => go(step - 1)} />
      <IconButton
        icon={playing ? Pause : Play}
        label={playing ? 'Pause' : 'Play'}
        keys="P"
        onClick={play}
      />
      <IconButton icon={StepForward} label="Step forward" keys="→" onClick={() => go(step + 1)} />
      <IconButton icon={SkipForward} label="Last step" keys="End" onClick={() => go(last)} />
      {children}
      <input
        type="range"
        aria-label="Step"
        min={0}
        max={last}
        value={step}
        onChange={({ target }) => go(target.valueAsNumber)}
      />
      <span className="muted number">
        {formatCount(Math.min(step + 1, count))} / {formatCount(count)}
      </span>
    </div>
  );
}
