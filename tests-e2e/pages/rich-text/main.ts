import { ScrollContainer } from 'stage3d-webgpu/layout';
import { RichTextField, Stage, type TextEvent, TextFormat, Texture } from 'stage3d-webgpu/scene';

const stage = await Stage.create({ parent: document.getElementById('holder'), renderMode: 'software' });
const markup = `Read <a href="event:rules">the rules</a> or <a href="?opened">the manual</a>.
<b>Bold</b> words <img src="coin" alt="[coin]"> and <a href="javascript:document.title='ran'">a trap</a>.`;
const field = new RichTextField(380, 600, markup, new TextFormat('sans-serif', 20, 0, 'left', 'top'));
field.imageResolver = () => Texture.fromColor(16, 16, 0xffcc00);
const scroller = stage.addChild(new ScrollContainer());
scroller.setSize(400, 300);
scroller.addChild(Object.assign(field, { x: 10, y: 100 }));

const log: string[] = [];
stage.addEventListener('link', ({ text }: TextEvent) => log.push(text));

Object.assign(globalThis, { stage, field, scroller, log });
document.title = 'Ready';
