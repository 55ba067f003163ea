import { Stage3D } from 'stage3d-webgpu';

async function show(id: string, transparent: boolean) {
  const parent = document.body.appendChild(Object.assign(document.createElement('div'), { id }));
  parent.style.cssText = 'width: 48px; height: 32px; background: #00f';
  const context = await new Stage3D(parent, { transparent }).requestContext3D('software');
  context.configureBackBuffer(48, 32, 0);
  context.clear(0.4, 0, 0, 0.4);
  context.present();
}

await show('opaque', false);
await show('transparent', true);
new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }).onmessage = ({ data }) => {
  document.title = data;
};
