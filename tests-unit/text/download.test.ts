import { expect, it } from 'vitest';
import { filesInBundleOf } from '../support/bundle.ts';

const filesWith = (name: string) => filesInBundleOf('stage3d-webgpu/scene', [name]);

it('leaves the markup parser and the outline painter out of an app with plain text', async () => {
  const extras = /htmlparser2|node_modules\/entities|text\/rich\/|silhouettes|dilation/;
  expect((await filesWith('TextField')).filter((file) => extras.test(file))).toEqual([]);
  expect((await filesWith('RichTextField')).join()).toContain('htmlparser2');
});
