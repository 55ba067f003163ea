// Under `npm start`, the manual's server also serves the gallery and the API reference, where the built site has them.
import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { type Connect, createServer, type Plugin, type ViteDevServer } from 'vite';

const inProject = (file: string) => fileURLToPath(new URL(`../../${file}`, import.meta.url));

const PLEASE_WAIT = `<!doctype html><html lang="en"><meta name="viewport" content="width=device-width">
<meta name="color-scheme" content="dark"><link rel="icon" href="data:,"><title>API reference</title>
<p style="font: 1rem system-ui; margin: 2rem">The API reference is being built. It will show here in a moment.`;

/** The live gallery, whose hot updates share the manual's port. */
function serveGallery({ httpServer }: ViteDevServer): Promise<ViteDevServer> {
  return createServer({
    configFile: inProject('demos/vite.config.ts'),
    base: '/demos/',
    appType: 'mpa',
    server: { middlewareMode: true, ws: { server: httpServer ?? undefined } },
  });
}

async function buildReference(): Promise<ViteDevServer> {
  const folder = inProject('node_modules/.cache/api');
  const typedoc = inProject('node_modules/typedoc/bin/typedoc');
  await promisify(execFile)(process.execPath, [typedoc, '--out', folder], { cwd: inProject('') });
  return createServer({
    configFile: false,
    root: folder,
    publicDir: folder,
    base: '/api/',
    optimizeDeps: { noDiscovery: true },
    server: { middlewareMode: true, ws: false, watch: null },
  });
}

/** TypeDoc takes too long to hold up every start, so it runs at the first visit. */
function serveReference(): Connect.NextHandleFunction {
  let handle: Connect.NextHandleFunction | undefined;
  return (request, response, next) => {
    if (!handle) {
      handle = (_, waiting) => waiting.writeHead(200, { 'Content-Type': 'text/html', Refresh: '1' }).end(PLEASE_WAIT);
      buildReference().then(
        (server) => (handle = server.middlewares),
        (error) => (handle = (_request, _response, fail) => fail(error)),
      );
    }
    handle(request, response, next);
  };
}

export function devParts(): Plugin {
  let gallery: ViteDevServer | undefined;
  return {
    name: 'dev-parts',
    apply: 'serve',
    async configureServer(server) {
      gallery = await serveGallery(server);
      const parts = new Map([
        ['demos', gallery.middlewares],
        ['api', serveReference()],
      ]);
      // The browser asks for this before the manual's script has named the real icon.
      server.middlewares.use('/favicon.ico', (_, response) => response.writeHead(204).end());
      server.middlewares.use((request, response, next) => {
        const { pathname, search } = new URL(request.url ?? '/', 'http://localhost');
        const [, folder, rest] = pathname.split('/');
        const part = parts.get(folder);
        if (!part) next();
        else if (rest === undefined) response.writeHead(302, { Location: `/${folder}/${search}` }).end();
        else part(request, response, next);
      });
    },
    buildEnd: () => gallery?.close(),
  };
}
