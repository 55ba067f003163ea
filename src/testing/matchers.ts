// Vitest and Playwright take matchers of one shape, so this serves both and imports neither.
import { type CompareOptions, compareUnderTitle } from './compare-pictures.ts';
import type { Picture } from './picture.ts';

/** What `pictureMatchers` adds to `expect`. Vitest's `Matchers` can extend it; Playwright infers the types itself. */
export interface PictureMatchers {
  toMatchPicture(expected: Picture, options?: CompareOptions): Promise<void>;
}

interface MatcherContext {
  readonly isNot: boolean;
  readonly currentTestName?: string;
}

/** Matchers for `expect.extend`. An assertion's own options override `defaults`. */
export function pictureMatchers(defaults: CompareOptions = {}) {
  return {
    async toMatchPicture(
      this: MatcherContext,
      actual: Picture,
      expected: Picture,
      options: CompareOptions = {},
    ): Promise<{ pass: boolean; message: () => string }> {
      const { isNot, currentTestName = 'picture' } = this;
      const settings = { ...defaults, ...options, ...(isNot && { outputDirectory: null }) };
      const { pass, message } = await compareUnderTitle(actual, expected, settings, currentTestName);
      return { pass, message: () => `The pictures ${pass ? 'match, but should not' : 'do not match'}. ${message}` };
    },
  };
}
