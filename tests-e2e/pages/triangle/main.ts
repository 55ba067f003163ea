import { Stage3D } from 'stage3d-webgpu';
import { drawTriangle } from './draw.ts';

const query = new URLSearchParams(location.search);
const renderMode = query.get('mode') ?? 'auto';

function drawInWorker() {
  const canvas = document.body.appendChild(document.createElement('canvas')).transferControlToOffscreen();
  const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
  worker.postMessage({ canvas, renderMode }, [canvas]);
  return new Promise((resolve) => worker.addEventListener('message', ({ data }) => resolve(data)));
}

const drawn = query.has('worker') ? drawInWorker() : drawTriangle(new Stage3D(document.body), renderMode);
Object.assign(globalThis, { drawn });
