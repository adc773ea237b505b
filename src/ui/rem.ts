import { useStore } from '../store/store';

/** The size of one rem in pixels, for what is laid out in script. */
export function useRem(): number {
  useStore((state) => state.layout);
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}
