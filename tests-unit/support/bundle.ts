import { build } from 'vite';
import { sourceAliases } from '../../scripts/entry-points.mjs';

/** The chunks that Vite makes of an app's source, not minified. */
export async function bundle(code: string): Promise<any[]> {
  const app = {
    name: 'app',
    resolveId: (id: string) => (id === 'app' ? '\0app' : null),
    load: (id: string) => (id === '\0app' ? code : null),
  };
  const { output }: any = await build({
    configFile: false,
    logLevel: 'error',
    plugins: [app],
    resolve: { alias: sourceAliases },
    build: { write: false, minify: false, rolldownOptions: { input: 'app' } },
  });
  return output;
}

/** The files that leave code in the bundle of an app that uses these classes of an entry point. */
export async function filesInBundleOf(entry: string, names: string[]): Promise<string[]> {
  const code = `import { ${names} } from '${entry}'; ${names.map((name) => `new ${name}();`).join('')}`;
  const output = await bundle(code);
  return output.flatMap(({ modules = {} }) => Object.keys(modules).filter((file) => modules[file].renderedLength > 0));
}
