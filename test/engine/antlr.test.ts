import { CharStream, CommonTokenStream, TerminalNode } from 'antlr4ng';
import { spawnSync } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { parseInput } from '../../src/engine/parse';
import { isLeaf, shownChildren } from '../../src/engine/parse/forest';
import { tokenText } from '../../src/engine/parse/parse';
import { normalizeText } from '../../src/engine/support/text';
import { corpusFiles, filesUnder, grammarOf, textOf } from '../support/grammars';

// Inside the project, so that the generated parsers find their runtime.
const OUT = resolve('test-results/antlr');
afterAll(() => rmSync(OUT, { recursive: true, force: true }));

const MORE_INPUTS = {
  Lua: [
    'local t = {a = 1, [2] = f(x)"s"}\nt.a.b:c(1)(2).d = -x ^ 2 ^ 3 .. y .. z + 1 * 2 or not q\n--[==[ ]] ]==]\nif a then elseif b then else end',
  ],
  arithmetic: ['a ^ b ^ c * - d + e = (1 - 2) / 3'],
};

test.each(corpusFiles('antlr4', /\.g4$/))(
  "%s gives ANTLR's own trees",
  async (path) => {
    const name = basename(path, '.g4');
    mkdirSync(OUT, { recursive: true });
    spawnSync(resolve('node_modules/.bin/antlr-ng'), [
      '-Dlanguage=TypeScript',
      '--generate-listener',
      'false',
      '-o',
      OUT,
      path,
    ]);
    const [Lexer, Parser] = await Promise.all(
      ['Lexer', 'Parser'].map(
        async (kind) => (await import(join(OUT, `${name}${kind}.ts`)))[name + kind],
      ),
    );
    const grammar = grammarOf(textOf(path));
    const inputs = [
      ...filesUnder(join(dirname(path), 'examples', name), /./).map((each) =>
        normalizeText(textOf(each)),
      ),
      ...(MORE_INPUTS[name] ?? []),
    ];
    expect(inputs.length).toBeGreaterThan(0);

    for (const input of inputs) {
      const parser = new Parser(new CommonTokenStream(new Lexer(CharStream.fromString(input))));
      const theirs = (node) =>
        node instanceof TerminalNode
          ? node.getText().replace('<EOF>', '')
          : [parser.ruleNames[node.ruleIndex], ...node.children.map(theirs)];
      const result = parseInput(grammar, 'allstar', input);
      const { forest } = result;
      const ours = (node) =>
        isLeaf(forest, node)
          ? tokenText(result, forest.firstToken(node))
          : [grammar.symbols[forest.symbol(node)].name, ...shownChildren(forest, node).map(ours)];
      expect(result.errors()).toEqual([]);
      expect(ours(result.root)).toEqual(theirs(parser[parser.ruleNames[0]]()));
    }
  },
  60_000,
);
