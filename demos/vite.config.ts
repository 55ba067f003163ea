import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vite';
import { sourceAliases } from '../scripts/entry-points.mjs';

export default defineConfig({
  root: fileURLToPath(new URL('.', import.meta.url)),
  // Relative addresses let the site work under any path.
  base: './',
  resolve: { alias: sourceAliases },
  build: { outDir: '../site/demos', emptyOutDir: true, chunkSizeWarningLimit: 1000 },
});
