// node scripts/check-members.mjs [package folder]
// Holds the built package to this rule: a class that users can reach has no string-keyed member that its declaration
// leaves out or marks private. A subclass could otherwise replace such a member, with no word from the compiler.
// It reads the built code, since many classes cannot be constructed without a context or a page.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import ts from 'typescript';
import { readDeclarations } from './declarations.mjs';

process.chdir(process.argv[2] ?? '.');
const { program, isOurs, publicSymbols } = readDeclarations();
const checker = program.getTypeChecker();
const hasFlag = (node, flag) => (ts.getCombinedModifierFlags(node) & flag) !== 0;

function declaredNames(type) {
  const isPrivate = ({ valueDeclaration: node }) => node && hasFlag(node, ts.ModifierFlags.Private);
  return new Set(type.getProperties().flatMap((property) => (isPrivate(property) ? [] : [property.name])));
}

/** The class's members, and the fields that its code assigns to `this`, each as `[name, isStatic]`. */
function writtenMembers({ members }) {
  return members.flatMap((member) => {
    const names =
      member.name && (ts.isIdentifier(member.name) || ts.isStringLiteral(member.name)) ? [member.name.text] : [];
    const visit = (node) => {
      const target = ts.isAssignmentExpression(node) && ts.isPropertyAccessExpression(node.left) && node.left;
      if (target && target.expression.kind === ts.SyntaxKind.ThisKeyword && ts.isIdentifier(target.name))
        names.push(target.name.text);
      // These have a `this` of their own.
      if (!ts.isFunctionLike(node) || ts.isArrowFunction(node)) ts.forEachChild(node, visit);
    };
    ts.forEachChild(member, visit);
    const isStatic = ts.isClassStaticBlockDeclaration(member) || hasFlag(member, ts.ModifierFlags.Static);
    return names.map((name) => [name, isStatic]);
  });
}

/** What the class has once its module has run, which includes members that a function defines on it. */
async function loadedMembers(file, name) {
  const type = (await import(pathToFileURL(file)))[name];
  if (!type) return [];
  const namesOf = (object, builtIn) => Object.getOwnPropertyNames(object).filter((key) => !builtIn.includes(key));
  return [
    ...namesOf(type.prototype, ['constructor']).map((key) => [key, false]),
    ...namesOf(type, ['length', 'name', 'prototype']).map((key) => [key, true]),
  ];
}

async function hiddenMembers(symbol) {
  const file = symbol.valueDeclaration.getSourceFile().fileName.replace(/\.d\.ts$/, '.js');
  const source = ts.createSourceFile(file, readFileSync(file, 'utf8'), ts.ScriptTarget.Latest, true);
  const code = source.statements.find((node) => ts.isClassDeclaration(node) && node.name?.text === symbol.name);
  const onInstances = declaredNames(checker.getDeclaredTypeOfSymbol(symbol));
  const onClass = declaredNames(checker.getTypeOfSymbol(symbol));
  const hidden = [...writtenMembers(code), ...(await loadedMembers(file, symbol.name))]
    .filter(([name, isStatic]) => !(isStatic ? onClass : onInstances).has(name))
    .map(([name, isStatic]) => (isStatic ? `static ${name}` : name));
  const place = path.relative('.', file).replaceAll(path.sep, '/');
  return hidden.length ? [`${symbol.name} (${place}) hides ${[...new Set(hidden)].join(', ')}`] : [];
}

const classes = new Set(publicSymbols().filter(({ flags }) => flags & ts.SymbolFlags.Class));
for (const symbol of classes) {
  for (const { symbol: base } of checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? []) classes.add(base);
}
const ours = [...classes].filter(
  ({ flags, valueDeclaration }) => flags & ts.SymbolFlags.Class && isOurs(valueDeclaration.getSourceFile()),
);
const faults = (await Promise.all(ours.map(hiddenMembers))).flat();

if (faults.length) console.log(`${faults.join('\n')}\nDeclare each, or make it #private, or key it by a symbol.`);
else console.log(`No member is hidden in ${ours.length} classes.`);
process.exitCode = faults.length ? 1 : 0;
