import { Stage3D } from 'stage3d-webgpu';
import { drawTriangle } from './draw.ts';

self.onmessage = async ({ data }) => postMessage(await drawTriangle(new Stage3D(data.canvas), data.renderMode));
