const SIZE = 480;

/** A film's countdown, drawn on a canvas and offered as a live video stream. */
export class FilmLeader {
  readonly stream: MediaStream;
  readonly #pen: CanvasRenderingContext2D;

  constructor() {
    const canvas = Object.assign(document.createElement('canvas'), { width: SIZE, height: SIZE });
    this.#pen = canvas.getContext('2d', { willReadFrequently: true }) as CanvasRenderingContext2D;
    this.stream = canvas.captureStream();
    this.draw(1);
  }

  draw(time: number): void {
    const pen = this.#pen;
    const clock = time + 0.35;
    const disc = (color: string, radius: number, share = 1): void => {
      pen.fillStyle = color;
      pen.beginPath();
      pen.moveTo(0, 0);
      pen.arc(0, 0, radius, -Math.PI / 2, (share * 2 - 0.5) * Math.PI);
      pen.fill();
    };
    pen.setTransform(1, 0, 0, 1, SIZE / 2, SIZE / 2);
    disc('#ffc857', SIZE);
    disc('#ff7a59', SIZE, clock % 1);
    disc('#fff8ea', 176);
    disc('#232a4d', 164);
    Object.assign(pen, { fillStyle: '#fff8ea', font: 'bold 230px sans-serif', textAlign: 'center' });
    pen.fillText(`${9 - (Math.floor(clock) % 9)}`, 0, 82);
  }
}
