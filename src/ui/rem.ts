/** The size of one rem in pixels, for what is laid out in script. */
export function useRem(): number {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}
