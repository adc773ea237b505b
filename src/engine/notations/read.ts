/** Every reader. */
import { readAbnf } from './abnf';
import { readAnagram } from './anagram';
import { readAntlr } from './antlr';
import { readBison } from './bison';
import { readEbnf } from './ebnf';
import { readGazelle } from './gazelle';
import { readJison } from './jison';
import { readLalrScm } from './lalr-scm';
import { readOcean } from './ocean';
import { readPccts } from './pccts';
import { readPly } from './ply';
import { readRustlr } from './rustlr';
import { readTextbook } from './textbook';
import { readTscc } from './tscc';
import { readWith, type Reader, type Reading, type ReadOptions } from './reading';
import type { NotationName } from './titles';

const READERS: Record<NotationName, Reader> = {
  abnf: readAbnf,
  anagram: readAnagram,
  antlr: readAntlr,
  bison: readBison,
  ebnf: readEbnf,
  gazelle: readGazelle,
  jison: readJison,
  'lalr-scm': readLalrScm,
  ocean: readOcean,
  pccts: readPccts,
  ply: readPly,
  rustlr: readRustlr,
  textbook: readTextbook,
  tscc: readTscc,
};

export function readGrammar(source: string, options: ReadOptions = {}): Reading {
  return readWith((notation) => READERS[notation], source, options);
}
