// The habits of text entry in Firefox. Run by vitest.firefox.config.ts.
import { afterAll, beforeAll, it } from 'vitest';
import { serveBuilt } from '../../scripts/browser.mjs';
import { sourceAliases } from '../../scripts/entry-points.mjs';
import { launchFirefox } from '../../scripts/firefox.mjs';
import { Person, TEXT_HABITS } from '../support/text-habits.ts';

let site: Awaited<ReturnType<typeof serveBuilt>>;
let browser: Awaited<ReturnType<typeof launchFirefox>>;

beforeAll(async () => {
  const config = { configFile: false, root: 'tests-e2e/pages/form', resolve: { alias: sourceAliases } };
  [site, browser] = await Promise.all([serveBuilt({ ...config, worker: { format: 'es' } }), launchFirefox()]);
}, 120_000);
afterAll(() => Promise.all([site.close(), browser.close()]));

it.each(Object.entries(TEXT_HABITS))('%s', { timeout: 180_000 }, async (_, habit) => {
  const person = new Person(await browser.newPage());
  try {
    await person.open(site.url);
    await habit(person, site.url);
  } finally {
    await person.page.close();
  }
});
