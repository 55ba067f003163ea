import { openFlDraws, ourDraws } from '../support/draw-worlds.ts';
import type { Race } from '../workload.ts';

export default {
  about: '10,000 tiny draws, each with its own matrix and colour; program, blend and texture change every 10',
  ours: ourDraws('WebGPU'),
  peers: [openFlDraws],
  targets: { main: 5 },
  pictures: { tolerance: 2, maxShare: 0.001 },
} satisfies Race;
