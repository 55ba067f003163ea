import { type DisplayObject, Image, IndexData, Mesh, Quad, Sprite, VertexData } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { Board } from './support/board.ts';
import { drawn, landscape, spriteAt, startStage } from './support/stage.ts';

const SIZE = 170;

/** A star about the origin. With equal radii it is a disc. */
function star(points: number, outer: number, inner: number): Mesh {
  const vertices = new VertexData();
  const indices = new IndexData();
  for (let i = 0; i < points * 2; i++) {
    const [angle, radius] = [(i * Math.PI) / points, i % 2 ? inner : outer];
    vertices.setPoint(i + 1, 'position', Math.sin(angle) * radius, -Math.cos(angle) * radius);
    indices.addTriangle(0, i + 1, ((i + 1) % (points * 2)) + 1);
  }
  return new Mesh(vertices, indices);
}

function centered<T extends DisplayObject>(object: T): T {
  object.alignPivot();
  return object;
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x12141d, 4, true);
  const board = new Board();
  const picture = drawn(SIZE, SIZE, (pen) => landscape(pen, SIZE, SIZE, 250));
  const disc = drawn(84, 84, (pen) => {
    pen.fillStyle = '#fff';
    pen.arc(42, 42, 41, 0, 2 * Math.PI);
    pen.fill();
  });

  /** A captioned picture about the origin of a new cell. */
  const cell = (title: string): Sprite => {
    const frame = board.add(title, centered(new Quad(SIZE, SIZE, 0x1e2230)));
    const content = frame.addChild(new Sprite());
    content.addChild(centered(new Image(picture)));
    return content;
  };

  const window = centered(new Quad(90, 130));
  const stars = [star(5, 82, 40), star(5, 72, 34), star(12, 44, 32)];
  cell('Rectangle: scissor').mask = window;
  cell('Any shape: stencil').mask = stars[0];
  Object.assign(cell('Inverted'), { mask: stars[1], maskInverted: true });
  const nested = cell('Nested');
  nested.mask = star(40, 80, 80);
  const hole = nested.addChild(stars[2]);
  Object.assign(nested.getChildAt(0), { mask: hole, maskInverted: true });

  const wheels = ['normal', 'add', 'multiply', 'screen'].map((blendMode) => {
    const wheel = cell(`Blend mode: ${blendMode}`).addChild(Object.assign(new Sprite(), { blendMode }));
    for (const [i, color] of [0xff4060, 0x30d890, 0x4080ff].entries()) {
      const angle = (i * 2 * Math.PI) / 3;
      const holder = wheel.addChild(spriteAt(Math.sin(angle) * 30, Math.cos(angle) * -30));
      holder.addChild(centered(Object.assign(new Image(disc), { color, alpha: 0.85 })));
    }
    return wheel;
  });

  board.fill(stage, SIZE);
  run((time) => {
    window.x = Math.sin(time * 0.8) * 36;
    Object.assign(hole, { x: Math.cos(time) * 26, y: Math.sin(time) * 26 });
    for (const turning of [...stars, ...wheels]) turning.rotation = time * 0.4;
  });
};

export default demo;
