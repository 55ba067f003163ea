// The IR can only leave its innermost loop. `continue` and an early `return` leave a loop that runs once, and a jump
// across several loops sets a flag that each of them then tests.
import { type Emitter, lanesOf, type RegisterLane } from './emitter.ts';
import { GlslFault } from './fault.ts';

/** The turns that all loops of one vertex or pixel share. When they are used up every loop ends, so none can hang. */
const LOOP_BUDGET = 16384;

export type Jump = 'break' | 'continue' | 'return';

interface Frame {
  readonly leftBy: Jump;
  readonly flag: RegisterLane;
  /** The outer frames that a jump from within this one is bound for. */
  readonly passing: Set<Frame>;
  isFlagged: boolean;
}

export class Jumps {
  readonly #frames: Frame[] = [];
  readonly #turnsTaken: RegisterLane[];

  constructor(private readonly code: Emitter) {
    this.#turnsTaken = lanesOf(code.allocate(), 1);
  }

  /** Emits `body` as something that a jump of this kind leaves. Only what `break` leaves repeats. */
  frame(leftBy: Jump, body: () => void): void {
    const { code } = this;
    const frame: Frame = { leftBy, flag: lanesOf(code.allocate(), 1)[0], passing: new Set(), isFlagged: false };
    this.#frames.push(frame);
    const block = code.capture(() => {
      if (leftBy === 'break') {
        code.move(this.#turnsTaken, code.apply('add', this.#turnsTaken, 1));
        code.branch('slt', LOOP_BUDGET, this.#turnsTaken[0], () => code.emit({ kind: 'break' }));
      }
      body();
    });
    this.#frames.pop();
    if (frame.isFlagged) code.move([frame.flag], [0]);
    code.emit({ kind: 'loop', maxIterations: leftBy === 'break' ? LOOP_BUDGET : 1, body: block });
    for (const { flag } of frame.passing) code.branch('sne', flag, 0, () => code.emit({ kind: 'break' }));
  }

  jump(kind: Jump): void {
    const depth = this.#frames.findLastIndex(({ leftBy }) => leftBy === kind);
    if (depth < 0) throw new GlslFault(`this ${kind} is in no loop`);
    const target = this.#frames[depth];
    const crossed = this.#frames.slice(depth + 1);
    for (const frame of crossed) frame.passing.add(target);
    if (crossed.length > 0) {
      target.isFlagged = true;
      this.code.move([target.flag], [1]);
    }
    this.code.emit({ kind: 'break' });
  }
}
