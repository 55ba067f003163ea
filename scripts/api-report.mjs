// Compares the built package's public API with the reports in api/, or with --write rewrites them.
// A report holds each export, and each type that an export mentions without its being exported.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';
import { readDeclarations } from './declarations.mjs';

const { entries, program, isOurs, publicSymbols } = readDeclarations();
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });
const resolved = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const exportsOf = ({ file }) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));
const exported = new Set(publicSymbols());

function statementsOf(symbol) {
  return (symbol.declarations ?? [])
    .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
    .filter((node) => node.parent && ts.isSourceFile(node.parent) && isOurs(node.parent));
}

function textOf(symbol, prefix) {
  return statementsOf(symbol)
    .map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()))
    .map(
      (text) =>
        prefix + text.replace(/^(export )?(declare )?/, '').replace(/^ +(#private;|private (?!constructor).*)\n/gm, ''),
    )
    .join('\n');
}

function reportOf(entry) {
  const own = exportsOf(entry).toSorted((a, b) => (a.name < b.name ? -1 : 1));
  const reached = new Set(own.map(resolved));
  const visit = (node) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (symbol && !exported.has(resolved(symbol)) && statementsOf(resolved(symbol)).length > 0)
      reached.add(resolved(symbol));
    ts.forEachChild(node, visit);
  };
  for (const symbol of reached) for (const node of statementsOf(symbol)) visit(node);
  const prefixOf = (symbol) => (symbol.name === resolved(symbol).name ? 'export ' : `export as ${symbol.name}: `);
  const mentioned = [...reached].filter((symbol) => !exported.has(symbol)).map((symbol) => textOf(symbol, ''));
  return `${[entry.name, ...own.map((symbol) => textOf(resolved(symbol), prefixOf(symbol))), ...mentioned.sort()].join('\n\n')}\n`;
}

mkdirSync('api', { recursive: true });
for (const entry of entries) {
  const file = `api/${entry.name.split('/')[1] ?? 'core'}.txt`;
  const report = reportOf(entry);
  const faults = report
    .split('\n')
    .filter((line) => /\bany\b/.test(line))
    .map((line) => `has any: ${line.trim()}`);
  if (process.argv.includes('--write')) writeFileSync(file, report);
  const kept = existsSync(file) ? readFileSync(file, 'utf8').replaceAll('\r', '') : '';
  if (kept !== report) {
    const [before, after] = [kept, report].map((text) => text.split('\n'));
    const line = after.findIndex((text, i) => text !== before[i]);
    faults.push(
      `differs from ${file} at line ${line + 1}:\n- ${before[line]}\n+ ${after[line]}\nIf that breaks nobody, run npm run api.`,
    );
  }
  for (const fault of faults) console.error(`${entry.name} ${fault}`);
  if (faults.length > 0) process.exitCode = 1;
}
