/** Places in a trace to run to. */
import type { RuleId } from '../grammar/model';
import { actionsAt } from '../lr/actions';
import { countAtMost } from '../support/text';
import type { Scanned } from './parse';
import type { Trace } from './trace';

export function isConflictStep({ log, table }: Trace, step: number): boolean {
  const kind = log.kind(step);
  const decided = kind === 'shift' || kind === 'reduce' || kind === 'accept';
  return decided && actionsAt(table, log.state(log.top(step)), log.lookahead(step)).length > 1;
}

/** The first token that ends after an offset. */
export function tokenAt({ tokens }: Scanned, offset: number): number {
  return Math.min(tokens.count - 1, countAtMost(tokens.end.subarray(0, tokens.count), offset));
}

/** The next step, either way, that is at a conflict, an error, or a reduction by one of `breakpoints`. */
export function nextStop(
  trace: Trace,
  from: number,
  direction: 1 | -1,
  breakpoints: ReadonlySet<RuleId>,
): number {
  const { log, table } = trace;
  const mayClash = table.conflicts.length > 0;
  let step = from + direction;
  for (; step > 0 && step < log.count - 1; step += direction) {
    if (
      log.kind(step) === 'error' ||
      breakpoints.has(log.rule(step)) ||
      (mayClash && isConflictStep(trace, step))
    )
      break;
  }
  return step;
}
