// A TypeDoc plugin that makes the reference a part of the site.
import { PageEvent } from 'typedoc';

const DARK_AT_FIRST = `<script>localStorage['tsd-theme'] ??= 'dark'</script>`;

export function load(app) {
  app.renderer.on(PageEvent.END, (page) => {
    // TypeDoc writes a navigation link as it is given, at any depth. One that starts with `site:` leads from the root.
    const toRoot = '../'.repeat(page.url.split('/').length);
    page.contents = page.contents
      .replaceAll('href="site:', `href="${toRoot}`)
      .replace('</head>', `${DARK_AT_FIRST}</head>`);
  });
}
