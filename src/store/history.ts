/**
 * Keeps the address bar a link to what is on screen. Each view and each opened grammar has its own
 * history entry; going back between the views of one grammar never undoes an edit.
 */
import { shallow } from 'zustand/shallow';
import { fragmentOf, LinkError, openLink } from '../share/link';
import { workspaceOf, type Workspace } from '../share/workspace';
import { notify, openWorkspace } from './actions';
import { currentWorkspace, getState, setState, subscribe } from './store';

const FIRST_VISIT = workspaceOf({
  grammar: 'E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n',
  input: 'id + id * id',
});

/** Browsers refuse much longer addresses, so a larger workspace is kept in the entry itself. */
const LARGEST_IN_ADDRESS = 300_000;
const DELAY_MS = 300;

interface Entry {
  readonly document: string;
  readonly workspace?: Workspace;
}

/** The newest form of each grammar opened in this tab. */
const latest = new Map<string, Workspace>();
let pending: { timer: number; write: () => void } | undefined;
let navigating = false;

export function startHistory(): void {
  followAddress();
  let last = { document: getState().document, workspace: currentWorkspace() };
  subscribe(({ document }) => {
    const workspace = currentWorkspace();
    if (document === last.document && shallow(workspace, last.workspace)) return;
    const moved = document !== last.document || workspace.view !== last.workspace.view;
    if (moved && !navigating) {
      pending?.write();
      history.pushState({ document }, '');
    }
    last = { document, workspace };
    latest.set(document, workspace);
    schedule(document, workspace);
  });
  addEventListener('popstate', followAddress);
  addEventListener('pagehide', () => pending?.write());
  addEventListener('beforeunload', () => pending?.write());
}

function schedule(document: string, workspace: Workspace): void {
  clearTimeout(pending?.timer);
  const write = (): void => {
    clearTimeout(pending?.timer);
    pending = undefined;
    const fits = workspace.grammar.length + workspace.input.length <= LARGEST_IN_ADDRESS;
    const entry: Entry = { document, workspace: fits ? undefined : workspace };
    history.replaceState(entry, '', location.pathname + (fits ? fragmentOf(workspace) : ''));
  };
  pending = { timer: window.setTimeout(write, DELAY_MS), write };
}

function followAddress(): void {
  clearTimeout(pending?.timer);
  pending = undefined;
  navigating = true;
  const entry = history.state as Entry | null;
  try {
    const linked = entry?.workspace ?? openLink(location) ?? FIRST_VISIT;
    if (entry?.document === getState().document) {
      setState({ view: linked.view });
    } else {
      const newest = (entry && latest.get(entry.document)) ?? linked;
      openWorkspace({ ...newest, view: linked.view }, entry?.document);
      history.replaceState({ ...entry, document: getState().document }, '');
    }
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    if (getState().document === '') openWorkspace(FIRST_VISIT);
    notify('error', error.message);
  } finally {
    navigating = false;
  }
}
