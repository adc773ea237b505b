/** Monaco with only the features that are used, and its themes. */
import * as monaco from 'monaco-editor/editor';
import EditorWorker from 'monaco-editor/editor/editor.worker?worker';
import 'monaco-editor/features/clipboard/register';
import 'monaco-editor/features/codeAction/register';
import 'monaco-editor/features/codicon/register';
import 'monaco-editor/features/contextmenu/register';
import 'monaco-editor/features/find/register';
import 'monaco-editor/features/gotoError/register';
import 'monaco-editor/features/gotoSymbol/register';
import 'monaco-editor/features/hover/register';
import 'monaco-editor/features/linesOperations/register';
import 'monaco-editor/features/placeholderText/register';
import 'monaco-editor/features/referenceSearch/register';
import 'monaco-editor/features/rename/register';
import 'monaco-editor/editor/contrib/suggest/browser/suggestController';
import 'monaco-editor/features/toggleTabFocusMode/register';
import 'monaco-editor/features/wordOperations/register';
import { useDark } from '../store/theme';

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

const THEMES = [
  ['light', 'vs', '#fffefb', '#22242a', '#6b6d75'],
  ['dark', 'vs-dark', '#1a1c21', '#e6e4df', '#979ca6'],
] as const;

for (const [name, base, paper, ink, muted] of THEMES) {
  monaco.editor.defineTheme(name, {
    base,
    inherit: true,
    rules: [{ token: '', foreground: ink }],
    colors: {
      'editor.background': paper,
      'editor.foreground': ink,
      'editorLineNumber.foreground': muted,
      'editor.placeholder.foreground': muted,
    },
  });
}

const followTheme = (): void => monaco.editor.setTheme(useDark.getState() ? 'dark' : 'light');
useDark.subscribe(followTheme);
followTheme();
document.fonts.addEventListener('loadingdone', () => monaco.editor.remeasureFonts());

export { monaco };
export type Editor = monaco.editor.IStandaloneCodeEditor;
export type Model = monaco.editor.ITextModel;
export type Decoration = monaco.editor.IModelDeltaDecoration;
