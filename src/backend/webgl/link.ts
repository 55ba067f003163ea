/** Starts compiling and linking. Nothing waits for the result until the program is asked about. */
export function startLinking(gl: WebGL2RenderingContext, vertex: string, fragment: string): WebGLProgram {
  const program = gl.createProgram();
  for (const [type, source] of [
    [gl.VERTEX_SHADER, vertex],
    [gl.FRAGMENT_SHADER, fragment],
  ] as const) {
    const shader = gl.createShader(type);
    // A context that has just been lost gives none.
    if (!shader) return program;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    // It lives on until the program is deleted.
    gl.deleteShader(shader);
  }
  gl.linkProgram(program);
  return program;
}

/** Waits for the link, and gives the driver's complaint if it failed. */
export function linkErrorOf(gl: WebGL2RenderingContext, program: WebGLProgram): Error | null {
  if (gl.isContextLost() || gl.getProgramParameter(program, gl.LINK_STATUS) !== false) return null;
  const logs = gl.getAttachedShaders(program)?.map((shader) => gl.getShaderInfoLog(shader)) ?? [];
  return new Error(`The driver refused a program. ${[...logs, gl.getProgramInfoLog(program)].join(' ').trim()}`);
}
