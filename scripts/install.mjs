// Lets `npm start` and `npm test` be the first command on a fresh clone.
// With --chromium, --firefox and --poppler it also finds or installs the browsers and the PDF readers, poppler and qpdf, that tests use.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { findChromium } from './find-chromium.mjs';
import { findFirefox, findLavapipe } from './firefox.mjs';

const succeeds = (command) => spawnSync(command, { stdio: 'inherit', shell: true }).status === 0;
const readJson = (file) => JSON.parse(readFileSync(file, 'utf8'));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function packagesMatchLockFile() {
  return Object.entries(readJson('package-lock.json').packages).every(([folder, { version, optional }]) => {
    const manifest = `${folder}/package.json`;
    return !folder || optional || (existsSync(manifest) && readJson(manifest).version === version);
  });
}

function installDebianPackage(name) {
  if (!existsSync('/etc/debian_version')) return false;
  const sudo = process.getuid() === 0 ? '' : 'sudo -n ';
  const apt = `${sudo}env DEBIAN_FRONTEND=noninteractive apt-get -qq`;
  return succeeds(`${apt} update && ${apt} install -y ${name}`);
}

if (!packagesMatchLockFile() && !succeeds('npm ci --include=dev --ignore-scripts')) {
  fail('The packages could not be installed. Run `npm ci` to see why.');
}

if (process.argv.includes('--chromium') && !(await findChromium())) {
  console.log('No Chromium found. Installing one.');
  if (!installDebianPackage('chromium')) succeeds('npx playwright install chromium');
  if (!(await findChromium())) {
    fail(
      'Install Chromium (`sudo apt-get install chromium` or `npx playwright install chromium`), or set CHROME_PATH.',
    );
  }
}

// On Linux, Mesa's drivers for the CPU stand in for a GPU: lavapipe under WebGPU, and llvmpipe under WebGL.
const FIREFOX_PACKAGES = 'firefox-esr mesa-vulkan-drivers libvulkan1 libegl1 libgles2 libgl1-mesa-dri libpci3';
const hasFirefox = () => findFirefox() && (process.platform !== 'linux' || findLavapipe());

if (process.argv.includes('--firefox') && !hasFirefox()) {
  console.log("No Firefox with Mesa's drivers found. Installing them.");
  installDebianPackage(`--no-install-recommends ${FIREFOX_PACKAGES}`);
  if (!hasFirefox()) fail(`Install Firefox (\`sudo apt-get install ${FIREFOX_PACKAGES}\`), or set FIREFOX_PATH.`);
}

// The tests that need a real window open it on a virtual display, and work it with xdotool.
const hasDesktop = () => ['Xvfb', 'xdotool'].every((program) => !spawnSync(program, ['-help']).error);

if (process.argv.includes('--firefox') && process.platform === 'linux' && !hasDesktop()) {
  console.log('No Xvfb and xdotool found. Installing them.');
  installDebianPackage('--no-install-recommends xvfb xdotool');
  if (!hasDesktop()) fail('Install Xvfb and xdotool (`sudo apt-get install xvfb xdotool`).');
}

const PDF_READERS = [
  { program: 'pdftoppm', flag: '-v', brew: 'poppler', debian: 'poppler-utils' },
  { program: 'qpdf', flag: '--version', brew: 'qpdf', debian: 'qpdf' },
];

for (const { program, flag, brew, debian } of process.argv.includes('--poppler') ? PDF_READERS : []) {
  const isFound = () => !spawnSync(program, [flag]).error;
  if (isFound()) continue;
  console.log(`No ${brew} found. Installing it.`);
  if (process.platform === 'darwin') succeeds(`brew install ${brew}`);
  else installDebianPackage(debian);
  if (!isFound()) fail(`Install ${brew} (\`sudo apt-get install ${debian}\` or \`brew install ${brew}\`).`);
}
