// Which names each TypeScript file of a folder takes from which other. It only parses, so it is quick.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

/** Stands for all that a file exports, as `import * as` and `import()` take it. */
export const EVERYTHING = '*';

const takeOne = (element, isTypeOnly) => ({
  name: (element.propertyName ?? element.name).text,
  as: element.name.text,
  isType: isTypeOnly || element.isTypeOnly,
});

/** The specifier that a node imports or re-exports from, if any, and what it takes there. */
function takenBy(node) {
  const take = (list, isTypeOnly) =>
    list?.elements?.map((element) => takeOne(element, isTypeOnly)) ?? [{ name: EVERYTHING, isType: isTypeOnly }];
  if (ts.isImportDeclaration(node))
    return [node.moduleSpecifier, take(node.importClause?.namedBindings, !!node.importClause?.isTypeOnly)];
  if (ts.isExportDeclaration(node)) return [node.moduleSpecifier, take(node.exportClause, node.isTypeOnly)];
  if (ts.isImportTypeNode(node))
    return [node.argument.literal, [{ name: node.qualifier?.text ?? EVERYTHING, isType: true }]];
  if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword)
    return [node.arguments[0], take(null, false)];
  return [];
}

function declaredExports({ statements }) {
  return statements
    .filter(({ modifiers }) => modifiers?.some(({ kind }) => kind === ts.SyntaxKind.ExportKeyword))
    .flatMap((statement) => statement.declarationList?.declarations ?? [statement])
    .map(({ name }) => name?.text);
}

function readModule(root, file) {
  const source = ts.createSourceFile(file, readFileSync(path.join(root, file), 'utf8'), ts.ScriptTarget.Latest);
  const imports = [];
  const visit = (node) => {
    const [specifier, taken] = takenBy(node);
    if (specifier?.text?.startsWith('.')) {
      const to = path.posix.join(path.posix.dirname(file), specifier.text);
      imports.push(...taken.map((one) => ({ from: file, to, isReexport: ts.isExportDeclaration(node), ...one })));
    }
    ts.forEachChild(node, visit);
  };
  visit(source);
  return { imports, declared: declaredExports(source) };
}

export function readImportGraph(root) {
  const files = readdirSync(root, { recursive: true })
    .map((file) => file.replaceAll(path.sep, '/'))
    .filter((file) => file.endsWith('.ts'))
    .sort();
  const modules = new Map(files.map((file) => [file, readModule(root, file)]));
  const exportsByFile = new Map();

  /** From each name that a file exports to where it is declared, as "file#name". */
  function exportsOf(file) {
    if (exportsByFile.has(file)) return exportsByFile.get(file);
    const { imports = [], declared = [] } = modules.get(file) ?? {};
    const exported = new Map(declared.map((name) => [name, `${file}#${name}`]));
    exportsByFile.set(file, exported);
    for (const { to, name, as } of imports.filter(({ isReexport }) => isReexport)) {
      if (name === EVERYTHING) for (const entry of exportsOf(to)) exported.set(...entry);
      else exported.set(as, originOf(to, name));
    }
    return exported;
  }
  const originOf = (file, name) => exportsOf(file).get(name) ?? `${file}#${name}`;

  return {
    files,
    /** One `{ from, to, name, isType }` for each name that is taken. */
    imports: [...modules.values()].flatMap(({ imports }) => imports),
    /** Gives a test of whether one of the `entries` exports all that an import takes. */
    exportedBy(entries) {
      const origins = new Set(entries.flatMap((entry) => [...exportsOf(entry).values()]));
      return ({ to, name }) =>
        (name === EVERYTHING ? [...exportsOf(to).values()] : [originOf(to, name)]).every((one) => origins.has(one));
    },
  };
}
