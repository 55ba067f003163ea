// What the screenshot and benchmark scripts share: a Chromium with WebGPU, and pages built and served from sources.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { chromium } from '@playwright/test';
import { build, preview } from 'vite';
import { chromiumArgs } from '../src/testing/chromium-args.ts';
import { findChromium } from './find-chromium.mjs';

export async function launchChromium(moreFlags = []) {
  return chromium.launch({ executablePath: await findChromium(), args: [...chromiumArgs, ...moreFlags] });
}

/** Builds a Vite project into a temporary folder and serves it on loopback, cross-origin isolated for precise timers. */
export async function serveBuilt(config) {
  const outDir = mkdtempSync(path.join(tmpdir(), 'stage3d-'));
  const headers = { 'Cross-Origin-Opener-Policy': 'same-origin', 'Cross-Origin-Embedder-Policy': 'require-corp' };
  const settings = { ...config, logLevel: 'error', build: { ...config.build, outDir, emptyOutDir: true } };
  await build(settings);
  const server = await preview({ ...settings, preview: { host: '127.0.0.1', port: 0, headers } });
  return {
    url: server.resolvedUrls.local[0],
    async close() {
      await server.close();
      rmSync(outDir, { recursive: true });
    },
  };
}
