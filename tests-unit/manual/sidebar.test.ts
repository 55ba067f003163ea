import { expect, it } from 'vitest';
import { sidebar } from '../../docs/.vitepress/sidebar.ts';
import { manualPages } from '../../scripts/listings.mjs';

it('lists each page of the manual once, and no other', () => {
  const listed = sidebar.flatMap(({ items }) => items.map(({ link }) => link.slice(1)));
  expect(['index', ...listed].sort()).toEqual(manualPages().sort());
});
