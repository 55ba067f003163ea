import { build } from 'vite';
import { expect, it } from 'vitest';
import { sourceAliases } from '../../scripts/entry-points.mjs';

/** The files that leave code in the bundle of an app that uses one class. */
async function filesWith(name: string) {
  const app = {
    name: 'app',
    resolveId: (id: string) => (id === 'app' ? id : null),
    load: (id: string) => (id === 'app' ? `import { ${name} } from 'stage3d-webgpu/scene'; new ${name}();` : null),
  };
  const { output }: any = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [app],
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, rolldownOptions: { input: 'app' } },
  });
  return output.flatMap(({ modules = {} }) => Object.keys(modules).filter((file) => modules[file].renderedLength > 0));
}

it('leaves the markup parser and the outline painter out of an app with plain text', async () => {
  const extras = /htmlparser2|node_modules\/entities|text\/rich\/|silhouettes|dilation/;
  expect((await filesWith('TextField')).filter((file) => extras.test(file))).toEqual([]);
  expect((await filesWith('RichTextField')).join()).toContain('htmlparser2');
});
