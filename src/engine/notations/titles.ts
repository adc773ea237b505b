/** Apart from the readers, so that the page can name them without loading them. */
export const NOTATION_TITLES = {
  textbook: 'Textbook',
  bison: 'Bison / Yacc',
} as const;

export type NotationName = keyof typeof NOTATION_TITLES;
export const NOTATION_NAMES = Object.keys(NOTATION_TITLES) as NotationName[];
