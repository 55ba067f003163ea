import { Point, Rectangle } from 'stage3d-webgpu';
import { Image, type KeyboardEvent, Sprite, Sprite3D, type Stage, type Texture } from 'stage3d-webgpu/scene';
import type { Demo } from '../shell/demo.ts';
import { drawn, landscape, onLayout, startStage } from './support/stage.ts';

const [WIDTH, HEIGHT] = [150, 196];
const STEP = 20;
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const HUES = [250, 190, 330, 150, 215, 290];

function cardFace(hue: number): Texture {
  return drawn(WIDTH + 4, HEIGHT + 4, (pen) => {
    pen.translate(2, 2);
    pen.fillStyle = '#fbfaf7';
    pen.roundRect(0, 0, WIDTH, HEIGHT, 12);
    pen.fill();
    pen.translate(9, 9);
    pen.beginPath();
    pen.roundRect(0, 0, WIDTH - 18, HEIGHT - 18, 6);
    pen.clip();
    landscape(pen, WIDTH - 18, HEIGHT - 18, hue);
  });
}

function shadowTexture(): Texture {
  return drawn(96, 96, (pen) => {
    Object.assign(pen, { shadowColor: '#000', shadowBlur: 28, shadowOffsetX: 400 });
    pen.fillRect(24 - 200, 24, 48, 48);
  });
}

class Card extends Sprite {
  /** Where the visitor has put it, as shares of the table's sides, so that it stays there at any size. */
  place: Point | null = null;
  private readonly turner = this.addChild(new Sprite3D());
  private readonly face: Image;
  private readonly grabbedAt = new Point();

  constructor(
    private readonly table: Stage,
    private readonly sides: Texture[],
    shadow: Texture,
  ) {
    super();
    const shade = this.turner.addChild(new Image(shadow));
    Object.assign(shade, { scale9Grid: new Rectangle(46, 46, 4, 4), width: WIDTH + 40, height: HEIGHT + 40 });
    Object.assign(shade, { y: 8, alpha: 0.55, touchable: false }).alignPivot();
    this.face = this.turner.addChild(new Image(sides[0]));
    this.face.alignPivot();
    this.buttonMode = true;
    this.mouseChildren = false;

    // The first finger also acts as the mouse, and the others have only touch events.
    this.addEventListener('mouseDown', () => this.lift(() => this.startDrag(false, this.tableArea)));
    this.addEventListener('touchBegin', ({ touchPointID, isPrimaryTouchPoint }) => {
      if (!isPrimaryTouchPoint) this.lift(() => this.startTouchDrag(touchPointID, false, this.tableArea));
    });
    for (const type of ['mouseUp', 'releaseOutside']) this.addEventListener(type, () => this.drop(true));
    this.addEventListener('touchEnd', () => this.drop(false));
    this.addEventListener('click', () => Point.distance(this.grabbedAt, new Point(this.x, this.y)) < 4 && this.turn());
    this.addEventListener('keyDown', (event) => this.press(event));
    this.addEventListener('focusIn', () => this.parent?.addChild(this));
  }

  private get tableArea(): Rectangle {
    return new Rectangle(0, 0, this.table.stageWidth, this.table.stageHeight);
  }

  private lift(startDrag: () => void): void {
    this.parent?.addChild(this);
    this.grabbedAt.setTo(this.x, this.y);
    this.table.juggler.tween(this.turner, 0.2, { z: -70, transition: 'easeOut' });
    startDrag();
  }

  private drop(byMouse: boolean): void {
    if (byMouse) this.stopDrag();
    this.notePlace();
    this.table.juggler.tween(this.turner, 0.3, { z: 0, transition: 'easeOutBack' });
  }

  private notePlace(): void {
    this.place = new Point(this.x / this.table.stageWidth, this.y / this.table.stageHeight);
  }

  private press(event: KeyboardEvent): void {
    if (event.key === 'Enter') this.turn();
    if (!ARROWS[event.key]) return;
    event.preventDefault();
    const [right, down] = ARROWS[event.key];
    this.x = Math.min(Math.max(this.x + right * STEP, 0), this.table.stageWidth);
    this.y = Math.min(Math.max(this.y + down * STEP, 0), this.table.stageHeight);
    this.notePlace();
  }

  private turn(): void {
    const { turner, table } = this;
    const showOtherSide = (): void => {
      this.face.texture = this.sides.reverse()[0];
      turner.rotationY = -Math.PI / 2;
      table.juggler.tween(turner, 0.35, { rotationY: 0, transition: 'easeOut' });
    };
    table.juggler.tween(turner, 0.2, { rotationY: Math.PI / 2, transition: 'easeIn', onComplete: showOtherSide });
  }
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x1b2130);
  const dot = drawn(24, 24, (pen) => {
    pen.fillStyle = '#323b52';
    pen.arc(12, 12, 1.5, 0, 2 * Math.PI);
    pen.fill();
  });
  const cloth = stage.addChild(Object.assign(new Image(dot), { tileGrid: new Rectangle(), touchable: false }));
  const shadow = shadowTexture();
  const cards = HUES.map((hue) => stage.addChild(new Card(stage, [cardFace(hue), cardFace(hue + 140)], shadow)));

  onLayout(stage, (width, height) => {
    Object.assign(cloth, { width, height });
    const scale = Math.min(1.15, width / 700);
    for (const [i, card] of cards.entries()) {
      const rotation = (i - (cards.length - 1) / 2) * 0.2;
      const [x, y] = [Math.sin(rotation) * 440 * scale, (400 - Math.cos(rotation) * 440) * scale];
      Object.assign(card, { x: width / 2 + x, y: height / 2 + y, rotation, scale });
      if (card.place) Object.assign(card, { x: card.place.x * width, y: card.place.y * height });
    }
  });
  run();
};

export default demo;
