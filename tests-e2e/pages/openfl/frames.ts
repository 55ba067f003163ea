// Frames that OpenFL's own WebGL and the adapter must show alike. Most break a rule of Flash's.
import { levelWith, writeAtf } from '../../../tests-render/support/atf-writer.ts';
import { openLayer } from './app.ts';

const FLAT = 'mov oc, fc0';
const sampling = (flags) => `tex oc, v0, fs0 <${flags}>`;

function textured({ context, use, quad, draw }, texture, flags, repeats = 1) {
  context.clear(0.5, 0.5, 0.5);
  use(sampling(flags));
  quad(-1, 1, 1, -1, 0.5, repeats);
  context.setTextureAt(0, texture);
  draw();
}

export const frames = {
  'streams and textures that the program does not read'({ context, use, quad, color, draw, picture }) {
    const texture = context.createTexture(8, 8, 'bgra', false);
    texture.uploadFromBitmapData(picture(8));
    context.clear(0, 0, 1);
    use(FLAT, 'mov op, va0');
    context.setVertexBufferAt(5, quad(-0.5, 0.5, 1, -1));
    context.setTextureAt(3, texture);
    color(1, 0.5, 0, 1);
    draw();
  },

  'a draw with no clear, from a stream and a texture that are not set'({ use, quad, color, draw }) {
    use('tex ft0, v0, fs0 <2d>\nadd ft0, ft0, v0\nadd oc, ft0, fc0', 'mov op, va0\nmov v0, va4');
    quad(-1, 1, 0, 0);
    color(0.25, 0.5, 0, -1);
    draw();
  },

  'programs that Flash refuses'({ context, use, quad, color, draw, vector }) {
    context.clear(0, 0, 0);
    const fragment = ['mov ft1.x, v0.x', 'add ft2, fc0, fc100', 'sub ft3, v0.xyxy, fc0.xxyy', 'kil ft3'];
    use([...fragment, 'add oc, ft1, ft2', 'mov oc.z, v0.y'].join('\n'), 'mov op, va0\nmov v0.xy, va1');
    quad();
    color(0.25, 0.25, 0, 0.5);
    context.setProgramConstantsFromVector('fragment', 100, vector([0, 0.25, 0, 0.5]));
    context.setProgramConstantsFromVector('fragment', 400, vector([1, 1, 1, 1]));
    draw();
  },

  "GL's depth range, from -1"({ context, use, quad, color, draw }) {
    context.clear(0, 0, 0, 1, 0.5);
    use(FLAT);
    for (const [i, z] of [-0.5, -0.75, 0.25, -1.5].entries()) {
      quad(-1 + i / 4, 1 - i / 4, i / 4, -i / 4, z);
      color(i & 1, i >> 1, 1, 1);
      draw();
    }
  },

  'culling, stencil, scissor, colour mask and blending'({ context, openfl, use, quad, color, draw }) {
    context.clear(0.25, 0.25, 0.25);
    use(FLAT);
    context.setDepthTest(false, 'always');
    context.setCulling('back');
    context.setStencilActions('frontAndBack', 'always', 'incrementSaturate');
    color(1, 0, 0, 1);
    for (const edges of [
      [-1, 1, 0.5, 0],
      [1, 1, 0, -1],
    ])
      draw(quad(...edges));
    context.setStencilActions('frontAndBack', 'equal');
    context.setStencilReferenceValue(1);
    context.setBlendFactors('one', 'one');
    context.setColorMask(true, true, false, true);
    color(0, 1, 1, 0);
    quad();
    for (const area of [
      [8, 4, 100, 40],
      [0, 0, 0, 0],
      [200, 0, 8, 8],
    ]) {
      context.setScissorRectangle(new openfl.geom.Rectangle(...area));
      draw();
    }
  },

  'matrices, and constants and buffers from bytes that outgrow them'({ context, openfl, use, draw }) {
    const bytes = new openfl.utils.ByteArray();
    bytes.endian = 'littleEndian';
    // OpenFL 8.9 reads four times the array's length, so there must be room behind it.
    for (const length of [128, 0]) bytes.length = length;
    for (const value of [9, 9, 9, 9, 0, 1, 0.5, 1]) bytes.writeFloat(value);
    const buffer = context.createVertexBuffer(1, 2);
    buffer.uploadFromTypedArray(Float32Array.of(-1, 1, 1, 1, -1, -1, 1, -1));
    const matrix = new openfl.geom.Matrix3D();
    matrix.appendScale(0.5, 0.25, 1);
    matrix.appendTranslation(0.25, 0.5, 0);
    context.clear();
    use(FLAT, 'm44 op, va0, vc4');
    context.setVertexBufferAt(0, buffer, 0, 'float2');
    context.setProgramConstantsFromMatrix('vertex', 4, matrix, true);
    context.setProgramConstantsFromByteArray('fragment', 0, 1, bytes, 16);
    draw();
  },

  'a repeating texture whose sides are not powers of two'(app) {
    // A Haxe build has WebGL 2, which takes any size. The npm package has WebGL 1, so it shows the picture at 16.
    const size = app.context.driverInfo.startsWith('OpenGL') ? [16, 16] : [12, 20];
    const texture = app.context.createTexture(...size, 'bgra', false);
    texture.uploadFromBitmapData(app.picture(...size));
    textured(app, texture, '2d, repeat, nearest', 2);
  },

  'a bitmap that was drawn with a canvas, and is smaller than its texture'(app) {
    const bitmap = new app.openfl.display.BitmapData(8, 8, true, 0);
    bitmap.draw(app.picture(8));
    const texture = app.context.createTexture(16, 16, 'bgra', false);
    texture.uploadFromBitmapData(bitmap);
    textured(app, texture, '2d');
  },

  'mip levels that were never uploaded'(app) {
    const texture = app.context.createTexture(16, 16, 'bgra', false);
    texture.uploadFromBitmapData(app.picture(16));
    textured(app, texture, '2d, repeat, mipnearest', 32);
  },

  'bytes, which start with red'(app) {
    const texture = app.context.createRectangleTexture(2, 1, 'bgra', false);
    texture.uploadFromTypedArray(Uint8Array.of(255, 128, 0, 255, 0, 64, 255, 255));
    textured(app, texture, '2d');
  },

  'an ATF file in a texture of another format, with no flag for it'(app) {
    // Four DXT1 blocks of one colour each: red, green, blue and white.
    const blocks = [0xf800, 0x07e0, 0x001f, 0xffff].flatMap((color) => [color & 255, color >> 8, 0, 0, 0, 0, 0, 0]);
    const file = writeAtf({ format: 3, width: 8, levels: [levelWith(4, 0, blocks)] });
    const texture = app.context.createTexture(8, 8, 'bgra', false);
    if (app.context.driverInfo.startsWith('OpenGL')) {
      // OpenFL shows nothing for the file here, so it is given the pixels.
      const bitmap = app.picture(8);
      bitmap.fillRect(new app.openfl.geom.Rectangle(4, 4, 4, 4), 0xffffffff);
      texture.uploadFromBitmapData(bitmap);
    } else texture.uploadCompressedTextureFromByteArray(app.openfl.utils.ByteArray.fromArrayBuffer(file.buffer), 0);
    textured(app, texture, '2d');
  },

  'a cube'({ context, openfl, use, quad, color, draw }) {
    const cube = context.createCubeTexture(2, 'bgra', false);
    for (let side = 0; side < 6; side++) {
      cube.uploadFromBitmapData(new openfl.display.BitmapData(2, 2, false, 0x3060f0 * (side + 1)), side);
    }
    context.clear();
    use('sub ft0, v0, fc0\ntex oc, ft0, fs0 <cube, repeat>');
    quad(-1, 1, 1, -1, 0.5, 1);
    color(0.5, 0.26, -0.25, 0);
    context.setTextureAt(0, cube);
    draw();
  },

  'a texture that is drawn to without a clear'(app) {
    const texture = app.context.createTexture(32, 32, 'bgra', true);
    app.context.setRenderToTexture(texture);
    app.use('mov oc, v0');
    app.draw(app.quad(-1, 1, 0.5, 0));
    app.context.setRenderToBackBuffer();
    textured(app, texture, '2d');
  },

  'a GLSL program'({ context, openfl, quad, draw }) {
    const program = context.createProgram('glsl');
    program.uploadSources(
      'attribute vec4 p; attribute vec2 uv; uniform mat4 m; varying vec2 v; void main() { v = uv; gl_Position = m * p; }',
      'varying vec2 v; void main() { gl_FragColor = vec4(v, 0.0, 1.0); }',
    );
    const matrix = new openfl.geom.Matrix3D();
    matrix.appendTranslation(0.25, 0.5, -1);
    context.clear(0, 0, 1);
    context.setProgram(program);
    const buffer = quad(-1, 0.5, 0.5, -0.5);
    context.setVertexBufferAt(program.getAttributeIndex('p'), buffer, 0, 'float3');
    context.setVertexBufferAt(program.getAttributeIndex('uv'), buffer, 3, 'float2');
    context.setProgramConstantsFromMatrix('vertex', program.getConstantIndex('m'), matrix);
    draw();
  },

  async "small, moved, hidden and translucent layers under OpenFL's display list"({ openfl, stage, stage3D, context }) {
    const [second, third] = [await openLayer(openfl, stage, 1), await openLayer(openfl, stage, 2)];
    context.configureBackBuffer(48, 8, 0);
    context.clear(1, 0, 0);
    second.context.configureBackBuffer(32, 40, 0);
    second.context.clear(0, 0.5, 0, 0.5);
    second.context.present();
    third.context.clear(1, 1, 0);
    third.context.present();
    Object.assign(stage3D, { x: -8, y: 12 });
    Object.assign(second.stage3D, { x: 24, y: 16 });
    third.stage3D.visible = false;
    stage.color = 0x804000;
    const shape = stage.addChild(new openfl.display.Shape());
    shape.graphics.beginFill(0x0000ff, 0.5);
    shape.graphics.drawRect(8, 8, 24, 24);
  },
};
