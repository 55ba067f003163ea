/** A volume from 0 to 1, and a balance from -1 for the left to 1 for the right. */
export class SoundTransform {
  constructor(
    public volume = 1,
    public pan = 0,
  ) {}

  clone(): SoundTransform {
    return new SoundTransform(this.volume, this.pan);
  }
}
