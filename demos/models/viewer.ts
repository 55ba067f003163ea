import { Vector3D } from 'stage3d-webgpu';
import { loadObj, MeshRenderer, type Model, OrbitCamera } from 'stage3d-webgpu/models';
import { runScene } from '../core/support/run-scene.ts';
import type { Demo } from '../shell/demo.ts';
import { element, StatusLine } from '../shell/dom.ts';
import { steerByKeys } from './support/camera-keys.ts';
import { acceptDrops, byName, type DroppedFiles } from './support/drop-zone.ts';
import { keepFiles, keptFiles } from './support/kept-files.ts';
import { sampleFiles } from './support/sample-files.ts';

const LIGHTS = [
  { direction: new Vector3D(1, -2, -2), color: 0xfff1dd, intensity: 0.85 },
  { direction: new Vector3D(-3, -0.5, -1), color: 0x7fa6ff, intensity: 0.4 },
  { direction: new Vector3D(0, -1, 3), intensity: 0.6 },
];

const endingIn = (ending: string, files: DroppedFiles): File[] =>
  Object.values(files).filter(({ name }) => name.toLowerCase().endsWith(ending));

/** Files that come without an OBJ file belong to the model that is open, and replace those of their name. */
function completed(added: DroppedFiles, open: DroppedFiles | null): DroppedFiles {
  if (endingIn('.obj', added).length > 0) return added;
  if (!open) throw new Error('None of those files ends in .obj. Open the OBJ file first, or together with them.');
  const names = new Set(Object.values(added).map(({ name }) => name.toLowerCase()));
  const others = Object.entries(open).filter(([, { name }]) => !names.has(name.toLowerCase()));
  return { ...Object.fromEntries(others), ...added };
}

/** An OBJ file uses only the MTL files that it names. Without its zeros, UTF-16 reads well enough to tell. */
async function requireNamed(materialFiles: File[], obj: File): Promise<void> {
  const text = materialFiles.length > 0 ? (await obj.text()).replaceAll('\0', '').toLowerCase() : '';
  const stranger = materialFiles.find(({ name }) => /^[ -~]+$/.test(name) && !text.includes(name.toLowerCase()));
  if (stranger) throw new Error(`${obj.name} has no line "mtllib ${stranger.name}", so it does not use that file.`);
}

const demo: Demo = async (host) => {
  const camera = Object.assign(new OrbitCamera(), { fieldOfView: 0.6 });
  let model: Model | undefined;
  /** The visitor's own files, or null while the sample shows. */
  let own: DroppedFiles | null = null;
  let loading = new AbortController();

  await runScene(host, (context) => {
    const renderer = Object.assign(new MeshRenderer(context), { lights: LIGHTS, ambientColor: 0x383c48 });
    let shown = model;
    return () => {
      if (shown && shown !== model) renderer.release(shown);
      shown = model;
      // The sample is closed all round. Other people's models may have open sheets.
      renderer.doubleSided = own !== null;
      context.clear(0.09, 0.1, 0.14);
      if (model) renderer.draw(model, camera);
    };
  });

  const picker = element('input', { type: 'file', multiple: true, hidden: true });
  const progress = element('progress', { ariaLabel: 'Loading' });
  const status = new StatusLine();
  host.panel.append(
    element('button', { onclick: () => picker.click() }, 'Open OBJ, MTL and textures…'),
    element('button', { onclick: () => open(null) }, 'Back to the sample'),
    picker,
    progress,
    status.element,
  );

  async function load(added: DroppedFiles | null, signal: AbortSignal): Promise<void> {
    const files = added ? completed(added, own) : byName(await sampleFiles());
    const [obj] = endingIn('.obj', files);
    const isSameModel = own !== null && obj === endingIn('.obj', own)[0];
    status.say(`Loading ${obj.name}`);
    const onProgress = (value: number) => Object.assign(progress, { value });
    const loaded = await loadObj(obj, { files, signal, onProgress, onWarning() {} });
    if (loaded.numTriangles === 0) throw new Error(`${obj.name} has no faces, so there is nothing to show.`);
    if (added && isSameModel) await requireNamed(endingIn('.mtl', added), obj);
    signal.throwIfAborted();
    [model, own] = [loaded, added && files];
    if (!isSameModel) {
      Object.assign(camera, { yaw: 0.5, pitch: 0.25 });
      camera.frame(model.bounds, host.parent.clientWidth / host.parent.clientHeight);
      // The sample leaves the corners of its bounds empty.
      if (!own) camera.zoom(1.15);
    }
    const notes = [`${obj.name}: ${loaded.numTriangles.toLocaleString('en')} triangles.`, ...loaded.warnings];
    if (!(await keepFiles(own)) && own) notes.push('This browser has no room to keep it across a reload.');
    if (!signal.aborted) status.say(notes.join(' '));
  }

  /** Null opens the sample. If the files are bad, the last model stays. */
  async function open(added: DroppedFiles | Promise<DroppedFiles> | null): Promise<void> {
    loading.abort();
    loading = new AbortController();
    const { signal } = loading;
    progress.hidden = false;
    try {
      await load(await added, signal);
    } catch (error) {
      if (!signal.aborted) status.complain((error as Error).message);
    }
    if (!signal.aborted) progress.hidden = true;
  }

  camera.attach(host.parent);
  steerByKeys(camera, host.parent);
  acceptDrops(host.parent, open);
  picker.onchange = () => {
    if (picker.files?.length) open(byName(picker.files));
    picker.value = '';
  };
  await open(await keptFiles());
};

export default demo;
