/** What is wrong with a shader. Whoever first knows the line adds it. */
export class GlslFault extends Error {
  constructor(
    message: string,
    public line = 0,
  ) {
    super(message);
  }
}

export function atLine<T>(line: number | undefined, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof GlslFault) error.line ||= line ?? 0;
    throw error;
  }
}
