import { completeItem } from '../../engine/grammar/items';
import { NONE } from '../../engine/grammar/model';
import { explainResolution, shiftItems } from '../../engine/lr/cells';
import { conflictKind } from '../../engine/lr/table';
import {
  itemView,
  pageOf,
  proseView,
  symbolView,
  type Page,
  type ProseView,
  type RuleView,
  type SymbolView,
} from '../present';
import type { Analysis } from '../session';

export interface ConflictRow {
  readonly state: number;
  readonly token: SymbolView;
  readonly kind: string;
  readonly shifts: readonly RuleView[];
  readonly reductions: readonly RuleView[];
}

export function list({ grammar, table }: Analysis, page: Page): ConflictRow[] {
  return pageOf(page, table.conflicts.length, (index) => {
    const conflict = table.conflicts[index];
    const { state, token, rule, rival } = conflict;
    const shifts = rival === NONE ? shiftItems(table.automaton, state, token) : [];
    return {
      state,
      token: symbolView(grammar, token),
      kind: conflictKind(conflict),
      shifts: shifts.map((item) => itemView(grammar, item)),
      reductions: (rival === NONE ? [rule] : [rival, rule]).map((id) =>
        itemView(grammar, completeItem(grammar, id)),
      ),
    };
  });
}

export interface SettledRow {
  readonly state: number;
  readonly token: SymbolView;
  readonly reason: ProseView;
}

export function settled({ grammar, table }: Analysis, page: Page): SettledRow[] {
  return pageOf(page, table.resolutions.length, (index) => {
    const resolution = table.resolutions[index];
    return {
      state: resolution.state,
      token: symbolView(grammar, resolution.token),
      reason: proseView(grammar, explainResolution(table, resolution)),
    };
  });
}
