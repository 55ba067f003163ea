import source from 'openfl/dist/openfl.min.js?raw';
import { installOpenFL } from 'stage3d-webgpu/openfl';
import { openLayer, startApp, toolsFor } from './app.ts';
import { frames } from './frames.ts';

/** A copy of the library that nothing has patched. */
function loadOpenFL() {
  new Function(source)();
  return Reflect.get(window, 'openfl');
}

async function start(options, attributes) {
  const openfl = loadOpenFL();
  if (options) installOpenFL(openfl, options);
  return startApp(openfl, attributes);
}

async function nextFrames() {
  for (let i = 0; i < 3; i++) await new Promise(requestAnimationFrame);
}

Object.assign(window, {
  loadOpenFL,
  installOpenFL,
  start,
  startApp,
  openLayer,
  toolsFor,
  frames3D: frames,
  nextFrames,
});
