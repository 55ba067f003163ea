import { BitmapData } from 'stage3d-webgpu';
import { comparePictures, createSoftwareContext } from 'stage3d-webgpu/testing';

const context = createSoftwareContext();
const picture = new BitmapData(32, 32);
context.configureBackBuffer(32, 32, 0);
context.clear(1, 0, 0);
context.drawToBitmapData(picture);
const { maxDifference } = await comparePictures(picture, new BitmapData(32, 32, true, 0xfff00000));
postMessage(`${context.driverInfo}, off by ${maxDifference}`);
