// Checks the links of a built site from its files, which is far quicker than opening each page.
import { readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { Parser } from 'htmlparser2';

interface HtmlPage {
  ids: Set<string>;
  links: Set<string>;
}

function readPage(file: string): HtmlPage {
  const page: HtmlPage = { ids: new Set(), links: new Set() };
  const onattribute = (name: string, value: string) => {
    if (name === 'id') page.ids.add(value);
    else if (name === 'href' || name === 'src') page.links.add(value);
  };
  new Parser({ onattribute }).end(readFileSync(file, 'utf8'));
  return page;
}

/** Reads `folder` as if it were served at `root`. Links to other origins are left out, and nothing is fetched. */
export function readSite(folder: string, root: string) {
  const files = new Set(
    readdirSync(folder, { recursive: true, encoding: 'utf8' }).map((file) => file.replaceAll('\\', '/')),
  );
  const pages = new Map(
    [...files].filter((file) => file.endsWith('.html')).map((file) => [file, readPage(path.join(folder, file))]),
  );
  const { origin, pathname: base } = new URL(root);
  const links = [...pages].flatMap(([from, page]) =>
    [...page.links]
      .map((written) => new URL(written, root + from))
      .filter((url) => url.origin === origin)
      .map(({ pathname, search, hash }) => {
        const file = pathname.replace(/\/$/, '/index.html');
        // A path that has left the site keeps its slash, and so names none of its files.
        const to = decodeURIComponent(file.startsWith(base) ? file.slice(base.length) : file);
        const anchor = decodeURIComponent(hash.slice(1));
        const isAlive = files.has(to) && (!anchor || (pages.get(to)?.ids.has(anchor) ?? true));
        return { from, to, search, anchor, isAlive };
      }),
  );
  return { pages: [...pages.keys()], links };
}
