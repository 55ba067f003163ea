import { BitmapData } from 'stage3d-webgpu';
import { Image, Stage, Texture } from 'stage3d-webgpu/scene';

const stage = await Stage.create({ parent: document.body, width: 800, height: 600 });
stage.addChild(new Image(Texture.fromBitmapData(new BitmapData(64, 64, true, 0xffff8800))));
stage.nextFrame();
