import { Quad, Sprite, Stage } from 'stage3d-webgpu/scene';

const renderMode = location.search === '?software' ? 'software' : 'auto';
const stage = await Stage.create({ parent: document.getElementById('holder'), color: 0x0000ff, renderMode });
const log: string[] = [];

for (const [i, name] of ['a', 'b'].entries()) {
  const piece = stage.addChild(Object.assign(new Sprite(), { name, x: 10 + i * 50, y: 10, buttonMode: true }));
  piece.addChild(new Quad(40, 40, 0xff0000));
  piece.mouseChildren = false;
  piece.addEventListener('mouseDown', () => piece.startDrag());
  piece.addEventListener('mouseUp', () => piece.stopDrag());
  piece.addEventListener('mouseWheel', (event) => event.preventDefault());
  for (const type of ['click', 'touchTap', 'focusIn', 'mouseWheel'])
    piece.addEventListener(type, () => log.push(`${type} ${name}`));
  piece.addEventListener('keyDown', ({ key, keyCode }) => key.length > 1 || log.push(`key ${keyCode} ${name}`));
}
stage.addEventListener('mouseUp', () => (stage.getChildAt(0) as Sprite).stopDrag());

Object.assign(globalThis, { stage, log, renderMode });
document.title = stage.painter.context.driverInfo;
