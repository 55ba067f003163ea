import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import bold from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import { PrintJob } from 'stage3d-webgpu/printing';
import { BlurFilter, Quad, registerFont, Stage } from 'stage3d-webgpu/scene';
import { at, group, label, PAPER, SCENES, showAndPrint } from '../../../tests-render/support/print-scenes.ts';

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

async function compare(name: string) {
  const { before, pdf, driverInfo } = await showAndPrint(name);
  const base64 = (bytes) => btoa(Array.from(bytes, (byte: number) => String.fromCharCode(byte)).join(''));
  return { shown: base64(await before.toPNG()), pdf: base64(pdf), driverInfo };
}

Object.assign(globalThis, { job, compare, names: Object.keys(SCENES) });
document.title = 'Ready';
