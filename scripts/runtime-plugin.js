// Gives the generator the source of src/engine/runtime, as `virtual:runtime`: each top-level
// declaration in TypeScript and in JavaScript, with the names that it declares and uses.
import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const FOLDER = fileURLToPath(new URL('../src/engine/runtime/', import.meta.url));
const ID = 'virtual:runtime';

function toJavaScript(code) {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.ESNext,
    useDefineForClassFields: false,
    moduleDetection: ts.ModuleDetectionKind.Legacy,
    alwaysStrict: false,
    ignoreDeprecations: '6.0',
  };
  const { outputText } = ts.transpileModule(code, { compilerOptions });
  return outputText
    .replace(/^"use strict";\n|^export \{\};\n/gm, '')
    .replace(/^(?: {4})+/gm, (indent) => indent.slice(indent.length / 2))
    .trim();
}

function namesIn(node, names = new Set()) {
  const isProperty = node.parent.name === node && !ts.isShorthandPropertyAssignment(node.parent);
  if (ts.isIdentifier(node) && !isProperty) names.add(node.text);
  ts.forEachChild(node, (child) => void namesIn(child, names));
  return names;
}

function declarationsIn(file) {
  const source = ts.createSourceFile(
    file,
    readFileSync(FOLDER + file, 'utf8'),
    ts.ScriptTarget.Latest,
    true,
  );
  return source.statements
    .filter((statement) => !ts.isImportDeclaration(statement))
    .map((statement) => {
      const comment = statement.jsDoc?.at(-1);
      const own =
        comment && statement.getStart() - comment.end === 1 ? `${comment.getText()}\n` : '';
      const code = own + statement.getText().replace(/^export /, '');
      const isType = ts.isInterfaceDeclaration(statement) || ts.isTypeAliasDeclaration(statement);
      return {
        name: (statement.name ?? statement.declarationList.declarations[0].name).text,
        uses: [...namesIn(statement)],
        ts: code,
        js: isType ? '' : toJavaScript(code),
      };
    });
}

export function runtimeSource() {
  return {
    name: 'runtime-source',
    resolveId: (id) => (id === ID ? `\0${ID}` : undefined),
    load(id) {
      if (id !== `\0${ID}`) return undefined;
      const declarations = readdirSync(FOLDER).sort().flatMap(declarationsIn);
      const names = declarations.map(({ name }) => name);
      const twice = names.find((name, at) => names.indexOf(name) !== at);
      if (twice)
        throw new Error(`The runtime declares ${twice} twice, but it must fit in one module.`);
      return `export default ${JSON.stringify(declarations.map((each) => ({ ...each, uses: each.uses.filter((name) => names.includes(name)) })))};`;
    },
  };
}
