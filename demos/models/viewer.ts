import { Vector3D } from 'stage3d-webgpu';
import { loadObj, MeshRenderer, type Model, OrbitCamera } from 'stage3d-webgpu/models';
import { runScene } from '../core/support/run-scene.ts';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';
import { acceptDrops, byName, type DroppedFiles } from './support/drop-zone.ts';
import { sampleFiles } from './support/sample-files.ts';

const LIGHTS = [
  { direction: new Vector3D(1, -2, -2), color: 0xfff1dd, intensity: 0.85 },
  { direction: new Vector3D(-3, -0.5, -1), color: 0x7fa6ff, intensity: 0.4 },
  { direction: new Vector3D(0, -1, 3), intensity: 0.6 },
];

const demo: Demo = async (host) => {
  const picker = element('input', { type: 'file', multiple: true, hidden: true });
  const progress = element('progress', { ariaLabel: 'Loading' });
  const status = element('p', { role: 'status' });
  const button = element('button', { onclick: () => picker.click() }, 'Open OBJ, MTL and textures…');
  host.panel.append(button, picker, progress, status);

  const camera = Object.assign(new OrbitCamera(), { yaw: 0.5, pitch: 0.25, fieldOfView: 0.6 });
  camera.attach(host.parent);
  let model: Model | undefined;
  let loading = new AbortController();

  /** If the files are bad, the last model stays. */
  async function open(dropped: DroppedFiles | Promise<DroppedFiles>) {
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    progress.hidden = false;
    try {
      const files = await dropped;
      const obj = Object.values(files).find(({ name }) => /\.obj$/i.test(name));
      if (!obj) throw new Error('None of those files ends in .obj.');
      status.textContent = `Loading ${obj.name}`;
      model = await loadObj(obj, { files, signal, onProgress: (value) => Object.assign(progress, { value }) });
      camera.frame(model.bounds, host.parent.clientWidth / host.parent.clientHeight);
      camera.zoom(1.15);
      status.textContent = [
        `${obj.name}: ${model.numTriangles.toLocaleString('en')} triangles.`,
        ...model.warnings,
      ].join(' ');
    } catch (error) {
      if (signal.aborted) return;
      status.textContent = (error as Error).message;
    }
    progress.hidden = true;
  }

  acceptDrops(host.parent, open);
  picker.onchange = () => {
    if (picker.files?.length) open(byName(picker.files));
    picker.value = '';
  };
  await open(sampleFiles().then(byName));
  const sample = model;

  await runScene(host, (context) => {
    const renderer = Object.assign(new MeshRenderer(context), { lights: LIGHTS, ambientColor: 0x383c48 });
    let shown = model;
    return () => {
      if (shown && shown !== model) renderer.release(shown);
      shown = model;
      // The sample is closed all round. Other people's models may have open sheets.
      renderer.doubleSided = model !== sample;
      context.clear(0.09, 0.1, 0.14);
      if (model) renderer.draw(model, camera);
    };
  });
};

export default demo;
