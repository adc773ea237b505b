import { applyEdits, normalizeText, type Edit, type Span } from '../engine/support/text';
import { workspaceOf, type ViewName, type Workspace } from '../share/workspace';
import { ask } from '../worker/client';
import { getState, setState } from './store';

/** Replaces the whole workspace. The one before it stays in the browser's history. */
export function openWorkspace(workspace: Workspace, document = newDocumentId()): void {
  setState({
    ...workspaceOf(workspace),
    document,
    state: undefined,
    analysis: undefined,
    run: undefined,
    refusal: undefined,
    notice: undefined,
  });
}

export function newDocumentId(): string {
  return crypto.getRandomValues(new Uint32Array(2)).join('-');
}

export function setGrammar(grammar: string): void {
  setState({ grammar: normalizeText(grammar) });
}

/** Edits are offsets into the text that was last read, so they are dropped if it has changed. */
export function editGrammar(edits: readonly Edit[]): void {
  const { grammar, reading } = getState();
  if (reading?.text === grammar) setGrammar(applyEdits(grammar, edits));
}

export function setInput(input: string): void {
  setState({ input: normalizeText(input), step: undefined });
}

export function editInput(edits: readonly Edit[]): void {
  const { input, run } = getState();
  if (run?.input === input) setInput(applyEdits(input, edits));
}

export function showView(view: ViewName, pane?: string): void {
  setState(({ panes }) => ({ view, panes: pane ? { ...panes, [view]: pane } : panes }));
}

/** Moves the caret of an editor. */
export function reveal(editor: 'grammar' | 'input', span: Span): void {
  setState({ revealed: { editor, span } });
}

export function setStep(step: number): void {
  setState({ step: Math.max(0, Math.min(step, (getState().run?.stepCount ?? 1) - 1)) });
}

/** A symbol or rule is selected beside the state, whose items it may have been picked from. */
export function selectSymbol(symbol: string | undefined): void {
  setState(({ selection }) => ({ selection: { ...selection, symbol, rule: undefined } }));
}

export function selectRule(rule: number | undefined): void {
  setState(({ selection }) => ({ selection: { ...selection, symbol: undefined, rule } }));
}

/** With a column, this selects a cell of the table, and any conflict in it. */
export function selectState(state: number, column?: string): void {
  setState(({ selection }) => ({ state, selection: { path: selection.path, column } }));
  ask('selection.pathOf', state).then(
    (path) => {
      if (getState().state !== state) return;
      setState(({ selection }) => ({ selection: { ...selection, path } }));
    },
    () => undefined,
  );
}

export function notify(severity: 'error' | 'info', message: string): void {
  setState({ notice: { severity, message } });
}
