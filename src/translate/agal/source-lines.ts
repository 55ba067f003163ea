// Bytecode has no room for line numbers, so those of assembled programs are kept beside it, for errors to name.

/** The line of each instruction, counted from 1, by the buffer that the assembler wrote. */
export const sourceLines = /* @__PURE__ */ new WeakMap<ArrayBufferLike, readonly number[]>();
