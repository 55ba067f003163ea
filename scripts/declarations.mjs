// The built declarations, as a user's compiler sees them from the package's entry points.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import ts from 'typescript';

export function readDeclarations() {
  const { name, exports } = JSON.parse(readFileSync('package.json', 'utf8'));
  const entries = Object.entries(exports)
    .filter(([, files]) => files.types)
    .map(([subpath, files]) => ({ name: name + subpath.slice(1), file: path.resolve(files.types) }));
  const options = { module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2022, types: [] };
  const program = ts.createProgram(
    entries.map(({ file }) => file),
    options,
  );
  const isOurs = ({ fileName }) => path.resolve(fileName).startsWith(path.resolve('dist'));
  /** All that the entry points export, each by the symbol of its declaration. */
  const publicSymbols = () => {
    const checker = program.getTypeChecker();
    return entries
      .flatMap(({ file }) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
      .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  };
  return { entries, program, isOurs, publicSymbols };
}
