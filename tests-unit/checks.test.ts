// The project's own checks, on small trees that keep or break their rules.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { describe, expect, it } from 'vitest';

function check(script, files) {
  const root = mkdtempSync(path.join(tmpdir(), 'checked-'));
  for (const [file, text] of Object.entries(files)) {
    mkdirSync(path.dirname(path.join(root, file)), { recursive: true });
    writeFileSync(path.join(root, file), text);
  }
  const { status, stdout, stderr } = spawnSync(process.execPath, [`scripts/${script}`, root], { encoding: 'utf8' });
  rmSync(root, { recursive: true });
  return { status, lines: (stdout + stderr).trim().split('\n') };
}

describe('the check of imports', () => {
  const allowed = {
    'index.ts': "export * from './context3d/index.ts';",
    'context3d/index.ts': "export { Context as Context3D } from './context.ts';",
    'context3d/context.ts': 'export class Context {} export const STATE = Symbol();',
    'foundation/base.ts': "import type { Context } from '../context3d/context.ts';",
    'layout/index.ts': "export type { Shown } from './high/a.ts';",
    'layout/high/a.ts': `import { Context } from '../../context3d/context.ts'; import { low } from '../low/low.ts';
      import { b } from './b.ts'; export interface Shown {} export interface Hidden {} export const a = 1;`,
    'layout/high/b.ts': "import type { Hidden } from './a.ts'; export const b = 1;",
    'layout/low/low.ts': "import type { Shown } from '../high/a.ts'; export const low = 1;",
  };

  it('lets types go upwards if they are public or stay in their folder', () => {
    expect(check('check-layers.mjs', allowed)).toEqual({ status: 0, lines: ['Imports go one way in 8 files.'] });
  });

  it('names each import that breaks a rule', () => {
    const { status, lines } = check('check-layers.mjs', {
      ...allowed,
      'stray.ts': '',
      'foundation/up.ts': "const later = () => import('../context3d/context.ts');",
      'layout/high/inside.ts': "import { Context, STATE } from '../../context3d/context.ts';",
      'layout/high/b.ts': "import { a } from './a.ts'; export const b = 1;",
      'layout/low/other.ts': "import type { Hidden } from '../high/a.ts';",
      'models/deep/x/x.ts': "import '../y/y.ts';",
      'models/deep/y/y.ts': "export { z } from '../z.ts';",
      'models/deep/z.ts': "import { other } from './x/other.ts';",
    });
    expect(status).toBe(1);
    expect(lines).toEqual([
      'stray.ts is in no layer',
      'foundation/up.ts imports context3d/context.ts, which is in a higher layer',
      'layout/high/inside.ts imports STATE from context3d/context.ts, but may use only the public Context3D API',
      'layout/high/b.ts and layout/high/a.ts depend on each other:',
      '  layout/high/b.ts imports a from layout/high/a.ts',
      '  layout/high/a.ts imports b from layout/high/b.ts',
      'models/deep/z.ts and models/deep/x depend on each other:',
      '  models/deep/z.ts imports other from models/deep/x/other.ts',
      '  models/deep/x/x.ts imports models/deep/y/y.ts',
      '  models/deep/y/y.ts imports z from models/deep/z.ts',
      'layout/low and layout/high depend on each other:',
      '  layout/low/other.ts imports the type Hidden from layout/high/a.ts',
      '  layout/high/a.ts imports low from layout/low/low.ts',
    ]);
  });
});

it('the check of members finds every kind that a declaration hides, also in a base class that is not exported', () => {
  const { status, lines } = check('check-members.mjs', {
    'package.json': JSON.stringify({ name: 'p', type: 'module', exports: { '.': { types: './dist/index.d.ts' } } }),
    'dist/index.d.ts': `declare class Base<T> { shown: T; }
      export declare class Tile extends Base<number> { private secret; protected hook(): void; static make(): Tile; }
      export {};`,
    'dist/index.js': `class Base { shown = 1; moved = false; }
      export class Tile extends Base {
        secret = 1; #own = 1; [Symbol()] = 1;
        static count = 0;
        static { Object.defineProperty(Tile.prototype, 'defined', { get() {} }); }
        static make() {}
        get above() {}
        hook() { this.shown = 2; return () => { this.late ??= 1; }; }
      }`,
  });
  expect(status).toBe(1);
  expect(lines.slice(0, -1)).toEqual([
    'Tile (dist/index.js) hides secret, static count, above, late, defined',
    'Base (dist/index.js) hides moved',
  ]);
});
