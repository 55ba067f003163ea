import { ourDraws } from '../support/draw-worlds.ts';
import type { Race } from '../workload.ts';
import draws from './draws.ts';

export default {
  ...draws,
  about: 'as draws, on our WebGL back end',
  ours: ourDraws('WebGL'),
  peersOf: 'draws',
  targets: { main: 2 },
} satisfies Race;
