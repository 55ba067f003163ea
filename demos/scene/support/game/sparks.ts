import { Particle, ParticleContainer } from 'stage3d-webgpu/scene';
import { glow } from '../stage.ts';

const LIGHT = glow(32, '#fff');

export class Spark extends Particle {
  constructor(
    readonly speedX: number,
    readonly speedY: number,
    /** The share of its light that it loses in a second. */
    readonly fading: number,
  ) {
    super(LIGHT);
    this.centerPivot();
  }
}

/** Points of light that fly straight on, and add up where they overlap. */
export class Sparks extends ParticleContainer<Spark> {
  constructor() {
    super();
    this.blendMode = 'add';
  }

  emit(spark: Spark, x: number, y: number, color: number, scaleX: number, scaleY = scaleX): Spark {
    return this.addParticle(Object.assign(spark, { x, y, color, scaleX, scaleY }));
  }

  burst(x: number, y: number, color: number, count: number, random: () => number): void {
    for (let i = 0; i < count; i++) {
      const [angle, speed] = [random() * 2 * Math.PI, 30 + random() * 230];
      this.emit(
        new Spark(Math.cos(angle) * speed, Math.sin(angle) * speed, 1 + random() * 2),
        x,
        y,
        color,
        0.2 + random() * 0.7,
      );
    }
  }

  advance(seconds: number): void {
    for (const spark of this.particles) {
      spark.x += spark.speedX * seconds;
      spark.y += spark.speedY * seconds;
      spark.alpha -= spark.fading * seconds;
      if (spark.alpha <= 0) this.removeParticle(spark);
    }
  }
}
