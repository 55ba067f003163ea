import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import bold from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import { BitmapData, Rectangle } from 'stage3d-webgpu';
import { PrintJob, toSVG } from 'stage3d-webgpu/printing';
import { BlurFilter, Quad, registerFont, Stage } from 'stage3d-webgpu/scene';
import { at, group, label, PAPER, SCENES, showAndPrint } from '../../../tests-render/support/print-scenes.ts';
import { randomScene } from '../../../tests-render/support/random-scenes.ts';

for (const file of [regular, bold]) await registerFont(file, { family: 'Inter' });

const stage = await Stage.create({ parent: document.body, ...PAPER, autoRender: false });
const sprite = stage.addChild(
  group(label('Presented'), at(new Quad(80, 80, 0xff0000), 100, 60, { filter: new BlurFilter() })),
);
stage.nextFrame();

const job = new PrintJob({ paper: PAPER, margin: 0, title: 'A title', resolution: 72 });
for (const [id, output] of Object.entries({ save: () => job.save('report'), send: () => job.send() })) {
  document.getElementById(id).onclick = () => {
    job.start();
    job.addPage(sprite);
    globalThis.outcome = output().then(() => 'done', String);
  };
}

SCENES['browser fonts'] = [1, () => group(at(label('Árvíztűrő — Съешь 漢字', 'serif', 18), 10, 10))];

const names = Object.keys(SCENES);

/** The browser's own drawing of the scene's SVG file, on paper and at the stage's resolution. */
async function drawnAsSvg(name: string) {
  // Depth needs the camera of a stage of the same size.
  const own = await Stage.create({ ...PAPER, renderMode: 'software', autoRender: false });
  const svg = await toSVG(own.addChild(group(new Quad(PAPER.width, PAPER.height, 0xffffff), SCENES[name][1]())));
  own.dispose();
  const image = new Image();
  // The scene may reach beyond the paper, which is all that the stage shows.
  const frame = `width="${2 * PAPER.width}" height="${2 * PAPER.height}" viewBox="0 0 ${PAPER.width} ${PAPER.height}"`;
  image.src = URL.createObjectURL(new Blob([svg.replace(/width=.*?viewBox=".*?"/, frame)], { type: 'image/svg+xml' }));
  await image.decode();
  return BitmapData.fromImage(image).toPNG();
}

/** Takes the name of a scene, or the seed of a random one. */
async function compare(name: string) {
  // A random scene may reach before its origin, which would move the page.
  const printArea = names.includes(name) ? null : new Rectangle(0, 0, PAPER.width, PAPER.height);
  SCENES[name] ??= [null, () => randomScene(Number(name))];
  const { before, pdf, driverInfo } = await showAndPrint(name, null, printArea);
  const base64 = (bytes) => btoa(Array.from(bytes, (byte: number) => String.fromCharCode(byte)).join(''));
  return { shown: base64(await before.toPNG()), pdf: base64(pdf), svg: base64(await drawnAsSvg(name)), driverInfo };
}

Object.assign(globalThis, { job, compare, names });
document.title = 'Ready';
