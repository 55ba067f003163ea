import { hydrateRoot } from 'react-dom/client';
import { Stage } from 'stage3d-webgpu/scene';
import { App } from './app.tsx';

/** Every stage that has started, for the test to look at. */
const stages: Stage[] = [];
const { create } = Stage;
Stage.create = async (options) => {
  const stage = await create(options);
  stages.push(stage);
  return stage;
};
Object.assign(window, { stages });

hydrateRoot(document.querySelector('main') as HTMLElement, <App />, { onCaughtError() {} });
