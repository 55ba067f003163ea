import { afterAll, beforeAll, expect } from 'vitest';
import type { Backend } from '../../src/backend/backend.ts';
import { createSoftwareBackend } from '../../src/backend/software/index.ts';
import { openWebGl } from '../../src/backend/webgl/index.ts';
import { openWebGpu } from '../../src/backend/webgpu/open.ts';
import { backend, disposeAfterTest } from '../support/context.ts';
import { render } from './scene.ts';

/** Both executors in Node, and a GPU back end in a browser, which shows that what the tests expect is what a GPU does. */
export const backendNames = backend === 'software' ? ['simd', 'interpreter'] : [backend];

/** Opens a back end for the tests of one suite, and gives a function that renders scenes on it. */
export function useBackend(name: string) {
  let opened: Backend;
  beforeAll(async () => {
    opened = name.startsWith('web')
      ? (await (name === 'webgl' ? openWebGl : openWebGpu)('enhanced', null, console.error)).backend
      : createSoftwareBackend(null, { executor: name as any });
    expect(opened.driverInfo.toLowerCase()).toContain(name);
  });
  afterAll(() => opened.dispose());
  return (scene) => {
    // For its check that the GPU reported no error.
    disposeAfterTest({ dispose() {} });
    return render(opened, scene);
  };
}
