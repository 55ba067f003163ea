import type { Demo } from '../shell/demo.ts';
import { lookFrom, orbit } from './support/camera.ts';
import { knot, Mesh } from './support/geometry.ts';
import { tumble } from './support/lit-surface.ts';
import { paint, textureOf, tiles } from './support/pictures.ts';
import { EXAMPLES } from './support/playground/examples.ts';
import {
  type Compiled,
  type Inputs,
  LANGUAGES,
  type LanguageName,
  type Sources,
} from './support/playground/languages.ts';
import { Workbench } from './support/playground/workbench.ts';
import { runScene } from './support/run-scene.ts';

type Program = readonly [LanguageName, Sources];

const EXAMPLE: Program = ['agal', EXAMPLES.agal];

const demo: Demo = async (host) => {
  const workbench = await Workbench.create(host);
  /** It goes on drawing while an edit is faulty. */
  let lastGood = EXAMPLE;

  await runScene(host, (context) => {
    const mesh = new Mesh(context, knot());
    const texture = textureOf(context, paint(256, tiles));
    let shown: Compiled | undefined;
    workbench.hasChanged = true;

    function draw(compiled: Compiled, inputs: Inputs): void {
      context.clear(0.07, 0.08, 0.12);
      // What another program left bound would hide an input that this one lacks.
      for (let index = 0; index < context.limits.attributes; index++) context.setVertexBufferAt(index, null);
      context.setTextureAt(0, null);
      compiled.draw(inputs);
    }

    /** A missing input shows only at a draw, so a program is good once it has drawn. Gives the fault if it is not. */
    function adopt(program: Program, inputs: Inputs): Error | undefined {
      let compiled: Compiled | undefined;
      try {
        compiled = LANGUAGES[program[0]].compile(context, program[1]);
        draw(compiled, inputs);
      } catch (error) {
        compiled?.dispose();
        return error as Error;
      }
      shown?.dispose();
      [shown, lastGood] = [compiled, program];
    }

    return (time, aspect) => {
      const inputs = { mesh, texture, time, camera: lookFrom(orbit(0, 4.8, 0), aspect), model: tumble(time) };
      if (workbench.hasChanged) {
        workbench.hasChanged = false;
        const fault = adopt([workbench.language, workbench.sources], inputs);
        if (fault) workbench.showFault(fault);
        else workbench.showSuccess(shown?.wgsl);
      }
      // A new context may have a lower profile, which refuses what the last one took.
      for (const fallback of [lastGood, EXAMPLE]) if (!shown) adopt(fallback, inputs);
      if (shown) draw(shown, inputs);
    };
  });
};

export default demo;
