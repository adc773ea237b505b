/** Light or dark: the system's choice until the user makes one. It belongs to the browser, not the link. */
import { create } from 'zustand';
import { getState, subscribe } from './store';

const KEY = 'shiftwork.theme';
const system = matchMedia('(prefers-color-scheme: dark)');

export const useDark = create<boolean>(() => false);

function apply(dark: boolean): void {
  document.documentElement.dataset.theme = dark ? 'dark' : 'light';
  useDark.setState(dark, true);
}

function chosen(): string | null {
  try {
    return localStorage.getItem(KEY);
  } catch {
    return null;
  }
}

export function startTheme(): void {
  const follow = (): void => apply(chosen() ? chosen() === 'dark' : system.matches);
  system.addEventListener('change', follow);
  follow();
  // Set before any view renders, as views measure the type.
  const followLayout = (): void => {
    const { layout } = getState();
    if (layout) document.documentElement.dataset.layout = layout;
    else delete document.documentElement.dataset.layout;
  };
  subscribe(({ layout }, before) => layout === before.layout || followLayout());
}

export function toggleTheme(): void {
  const dark = !useDark.getState();
  apply(dark);
  try {
    if (dark === system.matches) localStorage.removeItem(KEY);
    else localStorage.setItem(KEY, dark ? 'dark' : 'light');
  } catch {
    // Without storage the choice lasts until the page is closed.
  }
}
