// One rung of the ladder: what a profile needs of WebGPU, and proof that the device can show a frame.
import { scramblesCanvases } from '../../foundation/image/canvas-privacy.ts';
import { type Context3DProfile, limitsOf } from '../../translate/profiles.ts';
import { type OpenedBackend, OutOfMemoryError, type ReportError, type Surface, withoutOtherNames } from '../backend.ts';
import { GpuBackend } from './gpu-backend.ts';

const WELCOME_FEATURES: readonly GPUFeatureName[] = [
  'core-features-and-limits',
  'texture-compression-bc',
  'texture-compression-etc2',
];
const WELCOME_LIMITS = ['maxTextureDimension2D', 'maxVertexBuffers', 'maxBufferSize'] as const;
/** A browser whose GPU process hangs may never answer. */
const PATIENCE_MS = 10_000;

type LimitName = Exclude<keyof GPUSupportedLimits, '__brand'>;

function adapterOptionsOf(profile: Context3DProfile): GPURequestAdapterOptions {
  if (profile === 'baselineConstrained') return { featureLevel: 'compatibility' };
  return profile.startsWith('baseline') ? {} : { powerPreference: 'high-performance' };
}

function limitsNeededBy(profile: Context3DProfile): Partial<Record<LimitName, number>> {
  const { maxTextureSize, attributes, samplers, varyings, colorOutputs } = limitsOf(profile);
  return {
    maxTextureDimension2D: maxTextureSize,
    maxVertexAttributes: attributes,
    maxSampledTexturesPerShaderStage: samplers,
    maxSamplersPerShaderStage: samplers,
    maxInterStageShaderVariables: varyings,
    maxColorAttachments: colorOutputs,
    maxColorAttachmentBytesPerSample: colorOutputs * 8,
  };
}

/** Throws an error whose message says why the rung cannot be had. */
export async function openWebGpu(
  profile: Context3DProfile,
  surface: Surface | null,
  report?: ReportError,
): Promise<OpenedBackend> {
  const gpu = globalThis.navigator?.gpu;
  if (!gpu) throw new Error('There is no navigator.gpu here.');
  // An adapter gives one device only, so each try asks for its own.
  const adapter = await gpu.requestAdapter(adapterOptionsOf(profile));
  if (!adapter) throw new Error('The browser offers no adapter.');
  for (const [name, needed] of Object.entries(limitsNeededBy(profile))) {
    const offered = adapter.limits[name as LimitName] as number;
    if (offered < needed) throw new Error(`The adapter's ${name} is ${offered}, and the profile needs ${needed}.`);
  }
  const device = await adapter.requestDevice({
    requiredFeatures: WELCOME_FEATURES.filter((feature) => adapter.features.has(feature)),
    requiredLimits: Object.fromEntries(WELCOME_LIMITS.map((name) => [name, adapter.limits[name]])),
  });
  try {
    await proveThatItPresents(device);
    const { vendor, architecture, description } = adapter.info ?? {};
    const driver = withoutOtherNames([vendor, architecture, description].join(' '));
    device.addEventListener('uncapturederror', ({ error }) => {
      report?.(new (error instanceof GPUOutOfMemoryError ? OutOfMemoryError : Error)(error.message));
    });
    return { backend: new GpuBackend(device, `WebGPU ${driver}`.trim(), surface), lost: device.lost };
  } catch (error) {
    device.destroy();
    throw error;
  }
}

/** Some devices arrive and then die at their first frame, so one is shown on a scratch canvas and read back. */
async function proveThatItPresents(device: GPUDevice): Promise<void> {
  const canvas = new OffscreenCanvas(1, 1);
  const context = canvas.getContext('webgpu') as GPUCanvasContext;
  // An opaque canvas would make the browser compile a shader of its own first.
  context.configure({ device, format: navigator.gpu.getPreferredCanvasFormat(), alphaMode: 'premultiplied' });
  const encoder = device.createCommandEncoder();
  const view = context.getCurrentTexture().createView();
  encoder
    .beginRenderPass({ colorAttachments: [{ view, loadOp: 'clear', storeOp: 'store', clearValue: [0, 1, 0, 1] }] })
    .end();
  device.queue.submit([encoder.finish()]);
  const reader = new OffscreenCanvas(1, 1).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  reader.drawImage(canvas, 0, 0);

  let timer: ReturnType<typeof setTimeout> | undefined;
  const failure = await Promise.race([
    device.lost.then(({ message }) => `The device was lost at its first frame. ${message}`),
    device.queue.onSubmittedWorkDone().catch(() => 'The device failed at its first frame.'),
    new Promise<string>((resolve) => {
      timer = setTimeout(resolve, PATIENCE_MS, 'The device did not finish its first frame.');
    }),
  ]);
  clearTimeout(timer);
  context.unconfigure();
  if (failure) throw new Error(failure);
  // Not compared exactly, since privacy modes add noise to what a canvas gives back.
  const hasShown = reader.getImageData(0, 0, 1, 1).data[1] >= 128;
  if (!hasShown && !scramblesCanvases()) throw new Error("The device's first frame did not show.");
}
