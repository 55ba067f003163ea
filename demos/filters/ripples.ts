import type { Context3D, Program3D } from 'stage3d-webgpu';
import { FragmentFilter, type Texture } from 'stage3d-webgpu/scene';
import { addScenery, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { element } from '../shell/dom.ts';

const LIFETIME = 3;

const SEPIA = `
  tex ft0, v0, fs0 <2d, clamp, linear, mipnone>
  dp3 ft1, ft0, fc0
  mul ft0.xyz, ft1.xyz, fc1.xyz
  mov oc, ft0`;

// fc0 is the texture's size and the ripple's centre; fc1 its radius, width, wave number and height.
const RIPPLE = `
  mul ft0, v0.xyxy, fc0.xyxy
  sub ft0, ft0, fc0.zwzw      // from the centre, in points
  dp4 ft1, ft0, ft0
  mul ft1, ft1, fc2.x
  sqt ft1, ft1
  add ft1, ft1, fc2.y         // the distance
  div ft0, ft0, ft1
  sub ft1, ft1, fc1.x
  div ft2, ft1, fc1.y
  mul ft2, ft2, ft2
  neg ft2, ft2
  exp ft2, ft2                // the waves fade to either side of the ring
  mul ft1, ft1, fc1.z
  sin ft1, ft1
  mul ft1, ft1, ft2
  mul ft1, ft1, fc1.w
  mul ft0, ft0, ft1
  div ft0, ft0, fc0.xyxy
  add ft0, ft0, v0.xyxy
  tex ft0, ft0, fs0 <2d, clamp, linear, mipnone>
  mul ft1, ft1, fc2.z
  add ft0.xyz, ft0.xyz, ft1.xyz  // slopes catch the light
  mov oc, ft0`;

interface Ripple {
  readonly x: number;
  readonly y: number;
  readonly start: number;
}

/** Written as for Starling 1: it animates inside `activate`, and changes `numPasses` as it goes. */
class RippleFilter extends FragmentFilter {
  time = 0;
  private ripples: Ripple[] = [];
  private ofThisFrame: Ripple[] = [];
  private sepia!: Program3D;
  private ripple!: Program3D;

  add(x: number, y: number, start = this.time): void {
    this.numPasses = 1 + this.ripples.push({ x, y, start });
  }

  protected override createPrograms(): void {
    this.sepia = this.assembleAgal(SEPIA);
    this.ripple = this.assembleAgal(RIPPLE);
  }

  protected override activate(pass: number, context: Context3D, { width, height }: Texture): void {
    if (pass === 0) {
      this.ofThisFrame = this.ripples;
      context.setProgramConstantsFromVector('fragment', 0, [0.299, 0.587, 0.114, 0, 1.25, 1.02, 0.74, 0]);
      context.setProgram(this.sepia);
      return;
    }
    const ripple = this.ofThisFrame[pass - 1];
    const age = Math.min(Math.max(this.time - ripple.start, 0), LIFETIME);
    const centre = [ripple.x, ripple.y + 14 * age * age];
    const shape = [age * 110, 16 + age * 18, 0.24, 11 * (1 - age / LIFETIME) ** 2];
    context.setProgramConstantsFromVector('fragment', 0, [width, height, ...centre, ...shape, 0.5, 0.01, 0.016, 0]);
    context.setProgram(this.ripple);
    if (age < LIFETIME) return;
    this.ripples = this.ripples.filter((other) => other !== ripple);
    this.numPasses--;
  }
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0, 0, true);
  const filter = new RippleFilter();
  addScenery(stage, 250).filter = filter;

  const dropAt = (x: number, y: number, start?: number): void =>
    filter.add(x * stage.stageWidth, y * stage.stageHeight, start);
  dropAt(0.36, 0.42, -0.2);
  dropAt(0.66, 0.6, 0.3);
  stage.addEventListener('mouseDown', ({ stageX, stageY }) => filter.add(stageX, stageY));
  const passes = element('p');
  host.panel.append(element('button', { onclick: () => dropAt(Math.random(), Math.random()) }, 'Add a ripple'), passes);

  run((time) => {
    filter.time = time;
    passes.textContent = `Click the picture. Passes: ${filter.numPasses}`;
  });
};

export default demo;
