// Starling is not on npm, so this takes a Haxe build of its demo from the folder that STARLING_DEMO names.
// docs/performance.md says what the build must expose.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { launchChromium, serveBuilt } from '../../scripts/browser.mjs';

const OBJECTS = 5000;
/** The first round runs on to the warm frames, and the others end early. */
const ROUNDS = 4;
const PHASES = { early: [8, 29], warm: [150, 171] };

/** In the page. Gives the script's time for each whole frame of OpenFL's, and the driver. */
async function measure({ app, isOurs, objects, frames }) {
  const { classes, start } = window.engine;
  if (isOurs) await window.installOpenFL(classes);
  const loop = classes['lime._internal.backend.html5.HTML5Application'].prototype;
  start(document.body.appendChild(document.createElement('div')), app);
  const Starling = classes['starling.core.Starling'];
  while (!(Starling.get_current()?.get_root()?.get_numChildren() > 1)) await new Promise(requestAnimationFrame);
  loop.handleApplicationEvent = () => {};

  const starling = Starling.get_current();
  const stage = starling.get_nativeStage();
  const root = starling.get_root();
  root.removeChildAt(1);
  const scene = root.addChild(new classes['scenes.BenchmarkScene']());
  // The scene would add objects for as long as the frame rate holds. Both sides get the same number instead.
  scene.addTestObjects(objects);
  const times = [];
  for (let frame = 0; frame < frames; frame++) {
    await new Promise(requestAnimationFrame);
    const before = performance.now();
    scene._container.set_rotation(frame / 120);
    stage.__onLimeRender(stage.window.context);
    times.push(performance.now() - before);
    // An emulated GPU that is still busy would take the cores from the next frame's script.
    window.webGlFinished(stage.context3D.gl);
    await window.webGpuFinished();
  }
  return { times, driver: starling.get_context().driverInfo };
}

const median = (numbers) => numbers.toSorted((a, b) => a - b)[numbers.length >> 1];

export default {
  about: `Starling's benchmark scene with ${OBJECTS} objects, through the adapter and on OpenFL's own WebGL`,
  async run() {
    const folder = process.env.STARLING_DEMO;
    if (!folder) return [{ label: 'skipped', value: 'STARLING_DEMO names no build of the demo' }];
    const app = JSON.parse(readFileSync(path.join(folder, 'app.json'), 'utf8'));
    const root = path.resolve('bench/apps/openfl');
    const server = await serveBuilt({ configFile: false, root, publicDir: path.resolve(folder) });
    const browser = await launchChromium();
    const [ours, theirs] = [[], []];
    try {
      for (let turn = 0; turn < 2 * ROUNDS; turn++) {
        const isOurs = turn % 2 === 0;
        const page = await browser.newPage({ viewport: { width: app.width, height: app.height } });
        await page.goto(server.url);
        await page.addScriptTag({ url: 'app.js' });
        const frames = (turn < 2 ? PHASES.warm : PHASES.early)[1];
        const result = await page.evaluate(measure, { app, isOurs, objects: OBJECTS, frames });
        if (isOurs === result.driver.startsWith('OpenGL')) throw new Error(`The driver is ${result.driver}.`);
        (isOurs ? ours : theirs).push(result.times);
        await page.close();
      }
    } finally {
      await browser.close();
      await server.close();
    }
    return Object.entries(PHASES).map(([phase, range]) => {
      const [our, their] = [ours, theirs].map((rounds) => median(rounds.flatMap((times) => times.slice(...range))));
      const value = `${our.toFixed(2)} ms beside ${their.toFixed(2)} ms: ${(their / our).toFixed(2)}×`;
      return { label: `main, ${phase}`, value, met: phase === 'early' ? our <= their : undefined };
    });
  },
};
