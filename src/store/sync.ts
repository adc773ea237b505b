/**
 * Keeps the worker in step with the workspace. One request is out at a time; edits made meanwhile
 * are folded into the next one, so the page never works through a queue of old texts.
 */
import { shallow } from 'zustand/shallow';
import { engine, proxy, WorkerEnded } from '../worker/client';
import type { Run, Source } from '../worker/session';
import { notify } from './actions';
import { currentSource, getState, setState, subscribe } from './store';

/** What the worker holds. */
let sent: { document?: string; source?: Source; run?: Run } = {};
let busy = false;

export function currentRun(): Run {
  const { input, overrides, messages } = getState();
  return { input, overrides, messages };
}

export function startSync(): void {
  subscribe(() => {
    // A long build of a text that the user has left behind is not worth waiting for.
    if (getState().progress && !shallow(sent.source, currentSource())) restart();
    void sync();
  });
  void sync();
}

/** Stops a long build, and goes back to the method that was last built. */
export function cancelBuild(): void {
  const { analysis, method } = getState();
  const before = analysis?.source.method;
  setState({ method: before === method ? 'lalr1' : before });
}

function restart(): void {
  sent = {};
  engine.end();
  setState({ progress: undefined });
}

async function sync(): Promise<void> {
  if (busy) return;
  busy = true;
  try {
    for (;;) {
      const fresh = sent.document !== getState().document;
      if (fresh || !shallow(sent.source, currentSource())) await sendSource(fresh);
      else if (!shallow(sent.run, currentRun())) await sendRun();
      else break;
    }
    busy = false;
  } catch (error) {
    if (error instanceof WorkerEnded) {
      busy = false;
      return sync();
    }
    sent = { document: getState().document, source: currentSource(), run: currentRun() };
    notify(
      'error',
      `The analysis failed: ${error instanceof Error ? error.message : String(error)}`,
    );
    setState({ stale: true, progress: undefined });
    busy = false;
  }
}

async function sendSource(fresh: boolean): Promise<void> {
  const { document, selection, analysis: lastGood } = getState();
  const source = currentSource();
  sent = { document, source };
  if (fresh) engine.call((api) => api.forget()).catch(() => undefined);

  let building = true;
  const onProgress = proxy((states: number) => {
    if (building && sent.source === source) setState({ progress: { states } });
  });
  const loaded = await engine.call((api) =>
    api.load(source, { path: selection.path, lastGood: lastGood?.source }, onProgress),
  );
  building = false;
  if (document !== getState().document) return setState({ progress: undefined });

  const { reading, analysis, stale, refusal, state, milliseconds } = loaded;
  setState({
    reading: { ...reading, text: source.grammar },
    analysis:
      analysis && (stale && lastGood ? { ...lastGood } : { ...analysis, source, milliseconds }),
    stale,
    refusal,
    progress: undefined,
    ...(getState().selection.path === selection.path && { state }),
  });
  await sendRun();
}

async function sendRun(): Promise<void> {
  const { document } = getState();
  const run = (sent.run = currentRun());
  const summary = await engine.call((api) => api.setRun(run));
  if (document === getState().document)
    setState({ run: summary && { ...summary, input: run.input } });
}
