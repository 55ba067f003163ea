// Firefox, as a second implementation of WebGPU and WebGL. Playwright cannot drive a stock build, so Puppeteer does.
import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';

const PROGRAM_NAMES = ['firefox-esr', 'firefox', 'firefox.exe'];
const VULKAN_DRIVERS = '/usr/share/vulkan/icd.d';

const GL_WITHOUT_A_DISPLAY = { MOZ_WEBGL_FORCE_EGL: '1', EGL_PLATFORM: 'surfaceless' };

const PREFERENCES = {
  'dom.webgpu.enabled': true,
  'gfx.webgpu.ignore-blocklist': true,
  'webgl.force-enabled': true,
  'media.autoplay.default': 0,
};

/** The path of a Firefox: `FIREFOX_PATH`, then the `PATH`. Undefined if there is none. */
export function findFirefox() {
  const { FIREFOX_PATH, PATH = '' } = process.env;
  const onPath = PROGRAM_NAMES.flatMap((name) => PATH.split(path.delimiter).map((folder) => path.join(folder, name)));
  return FIREFOX_PATH ?? onPath.find((file) => existsSync(file));
}

/** The manifest of lavapipe, Mesa's Vulkan driver for the CPU. Undefined if there is none. */
export function findLavapipe() {
  const name = existsSync(VULKAN_DRIVERS) && readdirSync(VULKAN_DRIVERS).find((file) => file.startsWith('lvp_icd'));
  return name ? path.join(VULKAN_DRIVERS, name) : undefined;
}

export async function launchFirefox(preferences = {}) {
  const { launch } = await import('puppeteer-core');
  const lavapipe = findLavapipe();
  return launch({
    browser: 'firefox',
    executablePath: findFirefox(),
    extraPrefsFirefox: { ...PREFERENCES, ...preferences },
    env: { ...(lavapipe && { VK_ICD_FILENAMES: lavapipe, ...GL_WITHOUT_A_DISPLAY }), ...process.env },
    defaultViewport: { width: 1000, height: 800 },
  });
}
