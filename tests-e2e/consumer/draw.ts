// An app's code, which imports every entry point. It runs in Node and in a Vite app.
import { BitmapData, loadAtfCodecs, loadGlsl } from 'stage3d-webgpu';
import { ListCollection } from 'stage3d-webgpu/layout';
import { parseObj } from 'stage3d-webgpu/models';
import { installOpenFL } from 'stage3d-webgpu/openfl';
import { PrintJob } from 'stage3d-webgpu/printing';
import { registerFont, Sprite, Stage, TextField, TextFormat } from 'stage3d-webgpu/scene';
import { chromiumArgs } from 'stage3d-webgpu/testing';

export async function draw(font: string, parent?: HTMLElement) {
  await Promise.all([registerFont(font, { default: true }), loadGlsl(), loadAtfCodecs()]);
  const stage = await Stage.create({ parent, width: 120, height: 60, color: 0xffffff, autoRender: false });
  const sprite = stage.addChild(new Sprite());
  sprite.graphics.beginFill(0xff8800);
  sprite.graphics.drawCircle(20, 20, 15);
  sprite.addChild(new TextField(120, 60, 'Hello', new TextFormat('sans-serif', 16, 0)));
  stage.nextFrame();
  const picture = await BitmapData.load(await stage.drawToBitmapData().toPNG());

  const job = new PrintJob({ paper: 'A4', margin: 0 });
  if (job.start()) job.addPage(sprite);
  const pdf = new TextDecoder('latin1').decode(await job.toPDF());
  const { driverInfo } = stage.painter.context;
  stage.dispose();
  return {
    backend: driverInfo.split(' ')[0],
    color: picture.getPixel(20, 20),
    hasText: picture.getColorBoundsRect(0xff0000, 0, true).width > 20,
    isPdf: pdf.startsWith('%PDF-') && pdf.includes('/FontFile') && pdf.trimEnd().endsWith('%%EOF'),
    counts: [
      parseObj('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3').numTriangles,
      new ListCollection([{}]).length,
      +(chromiumArgs.length > 0),
      +(typeof installOpenFL === 'function'),
    ],
  };
}
