// A Node process's side of the runner.
import { Session } from 'node:inspector/promises';
import { setImmediate } from 'node:timers/promises';
import { createCalls } from './calls.ts';

const session = new Session();
session.connect();

const calls = {
  ...createCalls({
    createParent: () => null,
    nextFrame: () => setImmediate(),
    pictureOf: (run) => Buffer.from(run.finish() as Uint8Array).toString('base64'),
  }),
  inspect: ([method, parameters]: [string, object]) => session.post(method, parameters),
};

process.on('message', async ([method, argument]: [keyof typeof calls, never]) => {
  try {
    process.send?.({ result: await calls[method](argument) });
  } catch (error) {
    process.send?.({ error: (error as Error).stack });
  }
});
