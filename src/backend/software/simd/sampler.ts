// Finds the face and the mip levels that four invocations sample.
import { roughLog2 } from '../approximations.ts';
import { EDGES, SUBTEXELS } from '../rules.ts';
import { LEVEL_ENTRY, type SoftwareTexture } from '../storage/texture.ts';
import { fixed, load } from '../wasm/memory.ts';
import { type Floats, four, type Int, type Ints, transpose } from '../wasm/values.ts';
import { filterLevel, type Level, mix } from './filter.ts';
import type { Job } from './job.ts';
import { type Quad, vectors } from './operations.ts';
import { Sampler } from './uniforms.ts';

export interface Detail {
  readonly mode: 'bias' | 'level';
  readonly value: Floats;
}

/** `isShared` promises that `lod`, if there is one, is the same for all four. */
export function sampleTexture(
  job: Job,
  slot: number,
  coordinates: Quad,
  lod: Detail | undefined,
  isShared: boolean,
): Quad {
  const { code, state, uniforms } = job;
  const { texture, wrap, filter, mipFilter } = state.textures[slot];
  const { cube, float, levelCount } = texture as SoftwareTexture;
  const sampler = job.base.add(uniforms.sampler(slot));
  const table = fixed.int(sampler, Sampler.LEVELS);
  const base = sharedLevel(table);
  const { u, v, face } = cube ? projectOntoCube(coordinates) : { u: coordinates[0], v: coordinates[1], face: null };
  const mode = { edges: EDGES[cube ? 'cube' : wrap], linear: filter !== 'nearest', float };
  const sample = (level: Level) => {
    const start = face ? level.start.add(face.mul(fixed.ints(sampler, Sampler.FACE_STRIDE))) : level.start;
    return filterLevel({ ...level, start }, u, v, mode);
  };
  if (mipFilter === 'mipnone' || levelCount === 1) return sample(base);

  const levelAt = (level: Floats): Level => {
    const entries = level.roundToInts().mul(LEVEL_ENTRY);
    if (isShared) return sharedLevel(table.add(entries.lane(0)));
    const [start, pitch, width, height] = transpose(four((lane) => load(table.add(entries.lane(lane)))));
    return { start, pitch, width: width.asFloats, height: height.asFloats, isShared };
  };
  const derived = (cube ? cubeDetail : flatDetail)(coordinates, base);
  const wanted = lod?.mode === 'level' ? lod.value : lod ? derived.add(lod.value) : derived;
  const lastLevel = fixed.floats(sampler, Sampler.LAST_LEVEL);
  const detail = wanted.clamp(0, lastLevel);
  if (mipFilter === 'mipnearest') return sample(levelAt(detail));

  const level = detail.floor();
  const larger = sample(levelAt(level));
  const color = larger.map((channel) => code.variable(channel));
  code.when(detail.greater(level).any(), () => {
    const smaller = sample(levelAt(level.add(1).min(lastLevel)));
    for (let c = 0; c < 4; c++) color[c].set(mix(larger[c], smaller[c], detail.sub(level)));
  });
  return color.map((channel) => channel.get());
}

function sharedLevel(entry: Int): Level {
  const [start, pitch, width, height] = four((field) => fixed.ints(entry, 4 * field));
  return { start, pitch, width: width.asFloats, height: height.asFloats, isShared: true };
}

/** How much a value grows from the first pixel of the block to pixel `to`, in every lane. */
const stepOf = (value: Floats, to: number): Floats => value.swizzle(to, to, to, to).sub(value.swizzle(0, 0, 0, 0));

function flatDetail([u, v]: Quad, base: Level): Floats {
  const squaredStep = (to: number) => {
    const du = stepOf(u, to).mul(base.width.div(SUBTEXELS));
    const dv = stepOf(v, to).mul(base.height.div(SUBTEXELS));
    return du.mul(du).add(dv.mul(dv));
  };
  const longer = squaredStep(1).max(squaredStep(2));
  return roughLog2(vectors, longer.mul(longer)).mul(1 / 4);
}

function cubeDetail(direction: Quad, base: Level): Floats {
  const step = (to: number) => {
    const [x, y, z] = direction.slice(0, 3).map((axis) => stepOf(axis.mul(cubeScale(direction)), to).abs());
    return x.add(y).max(x.add(z)).max(y.add(z));
  };
  const longer = step(1).max(step(2)).mul(base.width.div(SUBTEXELS));
  return roughLog2(vectors, longer.mul(longer)).mul(1 / 2);
}

function cubeScale([x, y, z]: Quad): Floats {
  return x.from(0.5).div(x.abs().max(y.abs()).max(z.abs()));
}

/** The vector form of `cubeFaceOf` and of the table `CUBE_FACES`. */
function projectOntoCube(direction: Quad): { u: Floats; v: Floats; face: Ints } {
  const [x, y, z] = direction;
  const onZ = z.abs().greaterEqual(x.abs()).and(z.abs().greaterEqual(y.abs()));
  const onY = y.abs().greaterEqual(x.abs()).andNot(onZ);
  const byAxis = (ofX: Floats, ofY: Floats, ofZ: Floats) => ofZ.where(onZ, ofY.where(onY, ofX));
  const negative = byAxis(x, y, z).less(0);
  const flipped = (value: Floats) => value.neg().where(negative, value);
  const toFace = (along: Floats) => along.mul(cubeScale(direction)).add(0.5);
  return {
    u: toFace(byAxis(flipped(z.neg()), x, flipped(x))),
    v: toFace(flipped(z).where(onY, y.neg())),
    face: onZ.and(4).or(onY.and(2)).or(negative.and(1)),
  };
}
