import { AlphaMaskFilter, Image, Particle, ParticleContainer, Quad, Sprite } from 'stage3d-webgpu/scene';
import { glow } from '../stage.ts';
import { chance } from '../terrain.ts';
import { ART, spriteOf } from './art.ts';
import { HEIGHT } from './field.ts';

/** The background: a dusk, stars that drift by, and a planet whose night side fades away. */
export class Sky extends Sprite {
  readonly #dusk = this.addChild(new Quad(1, HEIGHT, 0x0b0a24));
  readonly #stars = this.addChild(new ParticleContainer());
  readonly #planet = this.addChild(spriteOf(ART.planet, 260));

  constructor() {
    super();
    const star = glow(8, '#bcd0ff');
    for (const corner of [2, 3]) this.#dusk.setVertexColor(corner, 0x35205e);
    for (let i = 0; i < 140; i++) {
      const size = 0.3 + chance(i, 1) ** 3;
      this.#stars.addParticle(
        Object.assign(new Particle(star), { y: chance(i, 2) * HEIGHT, scaleX: size, scaleY: size }),
      );
    }
    const daylight = Object.assign(new Image(glow(100, '#fff')), { x: -130, y: -130, scale: 3.6 });
    this.#planet.filter = new AlphaMaskFilter(daylight);
  }

  resize(width: number): void {
    this.#dusk.width = width;
    Object.assign(this.#planet, { x: width - 130, y: 210 });
    for (const [i, star] of this.#stars.particles.entries()) star.x = chance(i, 3) * width;
  }

  advance(seconds: number): void {
    for (const star of this.#stars.particles) star.y = (star.y + star.scaleX * 60 * seconds) % HEIGHT;
  }
}
