/** Apart from the readers, so that the page can name them without loading them. */
export const NOTATION_TITLES = {
  textbook: 'Textbook',
  ebnf: 'EBNF',
  abnf: 'ABNF',
  bison: 'Bison / Yacc',
  antlr: 'ANTLR 4',
  pccts: 'PCCTS',
  anagram: 'AnaGram',
  gazelle: 'Gazelle',
  jison: 'Jison',
  'lalr-scm': 'lalr-scm',
  ocean: 'ocean',
  ply: 'PLY',
  rustlr: 'rustlr',
  tscc: 'tscc',
} as const;

export type NotationName = keyof typeof NOTATION_TITLES;
export const NOTATION_NAMES = Object.keys(NOTATION_TITLES) as NotationName[];
