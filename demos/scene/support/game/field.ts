// The rules of the game, and all that moves in it.
import { ColorTransform, Event, Point } from 'stage3d-webgpu';
import { Sprite, type SvgSprite } from 'stage3d-webgpu/scene';
import { chance } from '../terrain.ts';
import { ART, spriteOf } from './art.ts';
import { Spark, Sparks } from './sparks.ts';

export const HEIGHT = 600;
export const SHIELDS = 3;
const SHIP_SPEED = 460;
const WHITE = new ColorTransform(0, 0, 0, 1, 255, 255, 255, 0);

/** A rock, or with no strength a crystal. */
interface Faller {
  readonly sprite: SvgSprite;
  readonly radius: number;
  readonly speed: number;
  readonly spin: number;
  strength: number;
  flash: number;
}

/** It sends `change` when the score or the shields do. */
export class Field extends Sprite {
  readonly ship = this.addChild(Object.assign(spriteOf(ART.ship, 60), { zIndex: 1, y: HEIGHT - 70 }));
  /** Where the ship is heading. */
  readonly target = new Point(0, HEIGHT - 70);
  span = 800;
  score = 0;
  shields = 0;
  readonly #bolts = this.addChild(new Sparks());
  readonly #sparks = this.addChild(Object.assign(new Sparks(), { zIndex: 2 }));
  readonly #fallers = new Set<Faller>();
  #time = 0;
  #nextRock = 0;
  #nextBolt = 0;
  #safeUntil = 0;
  #draws = 0;
  readonly #random = (): number => chance(this.#draws++, 7);

  constructor() {
    super();
    Object.assign(this, { sortableChildren: true, touchable: false });
  }

  start(): void {
    for (const faller of this.#fallers) this.#remove(faller);
    this.#time = this.#nextRock = this.#nextBolt = this.#safeUntil = 0;
    this.target.setTo(this.span / 2, HEIGHT - 70);
    Object.assign(this.ship, { x: this.target.x, y: HEIGHT + 40, visible: true });
    this.#report({ score: 0, shields: SHIELDS });
  }

  advance(seconds: number): void {
    this.#time += seconds;
    if (this.ship.visible) this.#fly(seconds);
    if (this.#time >= this.#nextRock) this.#dropRock();
    for (const faller of this.#fallers) this.#fall(faller, seconds);
    for (const bolt of this.#bolts.particles) if (bolt.y < -20) this.#bolts.removeParticle(bolt);
    this.#bolts.advance(seconds);
    this.#sparks.advance(seconds);
  }

  #fly(seconds: number): void {
    const { ship, target } = this;
    target.setTo(Math.min(Math.max(target.x, 30), this.span - 30), Math.min(Math.max(target.y, 120), HEIGHT - 36));
    const step = target.subtract(new Point(ship.x, ship.y));
    step.normalize(Math.min(step.length, SHIP_SPEED * seconds * 1.5));
    ship.x += step.x;
    ship.y += step.y;
    ship.rotation += (step.x / (seconds || 1) / 2400 - ship.rotation) * Math.min(1, seconds * 12);
    ship.colorTransform = this.#time < this.#safeUntil && this.#time % 0.2 < 0.1 ? WHITE : null;
    if (seconds > 0) this.#sparks.emit(new Spark(this.#random() * 40 - 20, 220, 4), ship.x, ship.y + 26, 0xff8a3c, 0.8);
    if (this.#time < this.#nextBolt) return;
    this.#nextBolt = this.#time + 0.16;
    this.#bolts.emit(new Spark(0, -700, 0), ship.x, ship.y - 30, 0x59e0ff, 0.45, 1.4);
  }

  #dropRock(): void {
    const radius = 20 + this.#random() * 30;
    const sprite = spriteOf(ART.rocks[this.#draws % 2], radius * 2);
    const speed = (150 - radius * 1.6) * (1 + this.#time / 50);
    this.#nextRock = this.#time + 600 / this.span / (1 + this.#time / 30);
    // Small rocks pass in front of large ones.
    Object.assign(this.addChild(sprite), { x: this.#random() * this.span, y: -radius, zIndex: -radius });
    this.#fallers.add({
      sprite,
      radius,
      speed,
      spin: this.#random() - 0.5,
      strength: Math.round(radius / 10),
      flash: 0,
    });
  }

  #fall(faller: Faller, seconds: number): void {
    const { sprite, radius, strength } = faller;
    const isWithin = ({ x, y }: { x: number; y: number }, reach: number) =>
      Math.hypot(x - sprite.x, y - sprite.y) < reach;
    sprite.y += faller.speed * seconds;
    sprite.rotation += faller.spin * seconds;
    faller.flash -= seconds;
    sprite.colorTransform = faller.flash > 0 ? WHITE : null;
    const bolt = strength > 0 && this.#bolts.particles.find((each) => isWithin(each, radius + 6));
    if (sprite.y > HEIGHT + radius) this.#remove(faller);
    else if (this.shields > 0 && isWithin(this.ship, radius + (strength > 0 ? 14 : 30))) this.#meet(faller);
    else if (bolt) {
      this.#bolts.removeParticle(bolt);
      this.#sparks.burst(bolt.x, bolt.y, 0x59e0ff, 6, this.#random);
      faller.flash = 0.06;
      if (--faller.strength === 0) this.#shatter(faller);
    }
  }

  #shatter(rock: Faller): void {
    const { x, y } = rock.sprite;
    this.#remove(rock);
    this.#sparks.burst(x, y, 0xffa04a, rock.radius * 3, this.#random);
    if (this.shields > 0) this.#report({ score: this.score + Math.round(rock.radius / 10) * 10 });
    if (rock.radius < 36) return;
    const sprite = this.addChild(Object.assign(spriteOf(ART.crystal, 28), { x, y }));
    this.#fallers.add({ sprite, radius: 14, speed: 120, spin: 2, strength: 0, flash: 0 });
  }

  #meet(faller: Faller): void {
    const { ship } = this;
    const isCrystal = faller.strength === 0;
    if (!isCrystal && this.#time < this.#safeUntil) return;
    this.#remove(faller);
    this.#sparks.burst(ship.x, ship.y, isCrystal ? 0x4fffc0 : 0xff5a4a, isCrystal ? 30 : 200, this.#random);
    if (!isCrystal) this.#safeUntil = this.#time + 1.5;
    ship.visible = isCrystal || this.shields > 1;
    this.#report(isCrystal ? { score: this.score + 100 } : { shields: this.shields - 1 });
  }

  #remove(faller: Faller): void {
    faller.sprite.removeFromParent();
    this.#fallers.delete(faller);
  }

  #report(change: { score?: number; shields?: number }): void {
    Object.assign(this, change).dispatchEvent(new Event('change'));
  }
}
