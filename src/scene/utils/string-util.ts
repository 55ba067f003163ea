/** Spaces and control characters. */
const isBlank = (text: string, at: number): boolean => text.charCodeAt(at) <= 32;

/** Starling's helpers for strings. */
export const StringUtil = {
  /** Puts the arguments in place of `{0}`, `{1}` and so on. Braces within an argument stay as they are. */
  format: (format: string, ...args: unknown[]): string =>
    format.replace(/\{(\d+)\}/g, (place, index) => (index < args.length ? String(args[index]) : place)),

  /** Gives the string back. In Flash it cut a substring loose from its source. */
  clean: (text: string): string => text,

  trimStart(text: string): string {
    let start = 0;
    while (isBlank(text, start)) start++;
    return text.slice(start);
  },

  trimEnd(text: string): string {
    let end = text.length;
    while (isBlank(text, end - 1)) end--;
    return text.slice(0, end);
  },

  trim: (text: string): string => StringUtil.trimStart(StringUtil.trimEnd(text)),

  /** True for "true", "True", "TRUE" and "1". */
  parseBoolean: (text: string | null): boolean => /^(true|True|TRUE|1)$/.test(text ?? ''),
};
