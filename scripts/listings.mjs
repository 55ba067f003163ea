// The code in the README and the manual, for the tests that run it.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';

export const manualPages = () => readdirSync('docs').flatMap((name) => name.match(/^(.+)\.md$/)?.[1] ?? []);

/** A page's fenced blocks. One has a `file` if its first line names that, as in `// main.ts` or `// main.ts, continued`. */
export function listingsOf(page) {
  const text = readFileSync(page === 'README' ? 'README.md' : `docs/${page}.md`, 'utf8').replaceAll('\r', '');
  return [...text.matchAll(/^```(\w*)\n([\s\S]*?)^```/gm)].map(({ 1: language, 2: code, index }) => {
    const [, file, continued] = code.match(/^(?:\/\/|<!--) ([\w.-]+\.(?:tsx?|html))(, continued)?(?: -->)?\n/) ?? [];
    return { name: `${page}-${text.slice(0, index).split('\n').length}`, language, code, file, continued };
  });
}

/** Writes the files that a page lists, as its reader would. */
export function writeListings(page, folder) {
  mkdirSync(folder, { recursive: true });
  for (const { file, code, continued } of listingsOf(page)) {
    if (file) writeFileSync(path.join(folder, file), code, { flag: continued ? 'a' : 'w' });
  }
}
