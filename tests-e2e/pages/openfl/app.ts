// A small OpenFL app, written against the npm package alone.
export const SIZE = 64;
export const PLAIN = 'mov op, va0\nmov v0, va1';

export async function startApp(openfl, attributes = {}) {
  const stage = new openfl.display.Stage(SIZE, SIZE, 0x204060, null, attributes);
  Object.assign(stage.element.style, { display: 'inline-block', margin: '4px', lineHeight: 0 });
  document.body.append(stage.element);
  return { stage, ...(await openLayer(openfl, stage, 0)) };
}

export async function openLayer(openfl, stage, index) {
  const stage3D = stage.stage3Ds[index];
  await new Promise((resolve) => {
    stage3D.addEventListener('context3DCreate', resolve);
    stage3D.requestContext3D();
  });
  stage3D.context3D.configureBackBuffer(SIZE, SIZE, 0, true);
  return { stage3D, ...toolsFor(openfl, stage3D.context3D) };
}

export function toolsFor(openfl, context) {
  const vector = (numbers) => openfl.Vector.ofArray(numbers);
  const indices = context.createIndexBuffer(6);
  indices.uploadFromVector(vector([0, 1, 2, 2, 1, 3]), 0, 6);
  return {
    openfl,
    context,
    vector,
    indices,
    draw: () => context.drawTriangles(indices),
    color: (...rgba) => context.setProgramConstantsFromVector('fragment', 0, vector(rgba)),
    use(fragment, vertex = PLAIN) {
      const assemble = (mode, source) => new openfl.utils.AGALMiniAssembler().assemble(mode, source, 1, true);
      const program = context.createProgram();
      program.upload(assemble('vertex', vertex), assemble('fragment', fragment));
      context.setProgram(program);
      return program;
    },
    /** Feeds va0 with a clockwise rectangle in clip space, and va1 with texture coordinates up to `repeats`. */
    quad(left = -1, top = 1, right = 1, bottom = -1, z = 0.5, repeats = 1) {
      const buffer = context.createVertexBuffer(4, 5);
      const corners = [0, 1, 2, 3].map((i) => [i & 1 ? right : left, i & 2 ? bottom : top, z, i & 1, i >> 1]);
      buffer.uploadFromVector(vector(corners.flatMap(([x, y, z, u, v]) => [x, y, z, u * repeats, v * repeats])), 0, 4);
      context.setVertexBufferAt(0, buffer, 0, 'float3');
      context.setVertexBufferAt(1, buffer, 3, 'float2');
      return buffer;
    },
    /** Red, green, blue and half-clear yellow quarters. */
    picture(width, height = width) {
      const bitmap = new openfl.display.BitmapData(width, height, true, 0);
      for (const [i, color] of [0xffff0000, 0xff00ff00, 0xff0000ff, 0x80ffff00].entries()) {
        const [w, h] = [width / 2, height / 2];
        bitmap.fillRect(new openfl.geom.Rectangle((i & 1) * w, (i >> 1) * h, w, h), color);
      }
      return bitmap;
    },
  };
}
