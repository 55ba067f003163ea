import { BitmapData } from 'stage3d-webgpu';
import { SCULPTURE_MTL, sculptureObj } from './sculpture.ts';

function wood(size: number): BitmapData {
  const picture = new BitmapData(size, size, false);
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) {
      const rings = Math.hypot(x * 0.3 - 20, y + 40) / 3 + 1.5 * Math.sin(x / 37 + Math.sin(y / 19));
      const shade = 0.8 + 0.13 * Math.sin(rings) + 0.07 * Math.sin(rings * 3.7);
      picture.setPixel(x, y, ((150 * shade) << 16) | ((96 * shade) << 8) | (56 * shade));
    }
  }
  return picture;
}

/** The built-in model, as the files that a user would drop. */
export async function sampleFiles(): Promise<File[]> {
  return [
    new File([sculptureObj()], 'sculpture.obj'),
    new File([SCULPTURE_MTL], 'sculpture.mtl'),
    new File([(await wood(256).toPNG()).slice()], 'wood.png'),
  ];
}
