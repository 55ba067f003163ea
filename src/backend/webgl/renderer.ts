// Gets a WebGL 2 context and tells what draws behind it. It is apart from the back end, which may then stay unloaded.

const EMULATORS = /swiftshader|llvmpipe|softpipe|lavapipe|software|basic render/i;

/** Draws on `canvas`, or else on a new one. Null if the browser refuses. */
export function contextOf(
  canvas: HTMLCanvasElement | OffscreenCanvas | undefined,
  attributes: WebGLContextAttributes,
): WebGL2RenderingContext | null {
  const ask = (candidate?: HTMLCanvasElement | OffscreenCanvas) =>
    (candidate as OffscreenCanvas | undefined)?.getContext('webgl2', attributes) ?? null;
  if (canvas) return ask(canvas);
  // Safari had OffscreenCanvas for a while before it had WebGL there.
  return (
    ask(globalThis.OffscreenCanvas && new OffscreenCanvas(1, 1)) ?? ask(globalThis.document?.createElement('canvas'))
  );
}

export function rendererOf(gl: WebGL2RenderingContext): string {
  const name = `${gl.getParameter(gl.RENDERER)}`;
  // Firefox gives the real name here, and warns about the extension.
  const unmasking = name.startsWith('WebKit') && gl.getExtension('WEBGL_debug_renderer_info');
  return unmasking ? `${gl.getParameter(unmasking.UNMASKED_RENDERER_WEBGL)}` : name;
}

/** Null if there is no WebGL 2. Browsers do not always admit to running it on the CPU, so the name counts too. */
export function findRenderer(): { name: string; isEmulated: boolean } | null {
  const fast = contextOf(undefined, { failIfMajorPerformanceCaveat: true });
  const gl = fast ?? contextOf(undefined, {});
  if (!gl) return null;
  const name = rendererOf(gl);
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return { name, isEmulated: !fast || EMULATORS.test(name) };
}
