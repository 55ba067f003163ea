import italic from '@fontsource/inter/files/inter-latin-400-italic.woff2?url';
import regular from '@fontsource/inter/files/inter-latin-400-normal.woff2?url';
import bold from '@fontsource/inter/files/inter-latin-700-normal.woff2?url';
import arabic from '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff2?url';
import arabicBold from '@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-700-normal.woff2?url';
import {
  escapeHtml,
  type HorizontalAlign,
  Outline,
  parseSvg,
  RichTextField,
  registerFont,
  Shape,
  SvgSprite,
  type TextEvent,
  TextFormat,
  TextShadow,
  type Texture,
} from 'stage3d-webgpu/scene';
import { addScenery, drawn, onLayout, startStage } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { element, select } from '../shell/dom.ts';

const icon = (name: string): string => `<img src="${name}" alt="${name}" height="17" hspace="2" align="middle">`;

const TITLE = '<font size="26">The</font> <b><font color="#ffd95a">Lantern</font> Road</b>';
const QUEST = `
  <p><font size="11" color="#a3541c" letterSpacing="1.6"><b>CHAPTER THREE</b></font></p>
  <p><font size="28"><b>A light on the pass</b></font></p>
  <p><font size="34" color="#a3541c"><b>N</b></font>obody has lit the tower above <b>Harrow Vale</b> since the first
  snow. The keeper left a single line in her book, <i>“follow the river, not the road”</i>, and the caravans will not
  cross until somebody <a href="event:the tower">climbs up there</a> to see why.</p>
  <p></p>
  <ol>
    <li>Buy lamp oil for <b>40</b>${icon('gold')} at the <a href="event:the market">market</a>.</li>
    <li>Find the keeper’s <font color="#1d7a8c"><b>river stone</b></font>${icon('gem')}, which glows near water.</li>
    <li>Light the lantern <u>before nightfall</u>.</li>
  </ol>
  <p></p>
  <p align="right">اتبع <font color="#1d7a8c"><b>النهر</b></font> ولا تتبع <font color="#a3541c">الطر</font>يق</p>`;
const REWARD = `<font size="11" color="#9aa7c7" letterSpacing="1.6"><b>REWARD</b></font>
<font size="36" color="#ffd95a"><b>1,250</b></font> gold${icon('gold')} <font size="24" color="#6fe3f5"><b>3</b></font> gems${icon('gem')}`;
const CHAT = [
  ['Scout', '#7fe0b5', 'The bridge is down. Take the ford!'],
  ['Trader', '#ffb86b', 'Oil is <b>half price</b> & tags in chat stay text.'],
  ['Guide', '#9db8ff', 'Drag to select any of this, and copy it.'],
];

const TOWER = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 240 100">
  <style>.stone { fill: #2b2750 } .lit { fill: #ffd95a } .trail { fill: none; stroke: #ffd95a; stroke-dasharray: 0 6 }</style>
  <radialGradient id="halo"><stop stop-color="#ffd95a" stop-opacity=".8"/><stop offset="1" stop-color="#ffd95a" stop-opacity="0"/></radialGradient>
  <symbol id="pine" viewBox="0 0 10 20"><path d="M5 0 9 9H7l3 8H6v3H4v-3H0l3-8H1z"/></symbol>
  <clipPath id="frame"><rect width="240" height="100" rx="11"/></clipPath>
  <g clip-path="url(#frame)">
    <rect width="240" height="100" fill="#171a2e"/><circle cx="176" cy="27" r="46" fill="url(#halo)"/>
    <path d="M0 70 46 34l34 30 30-18 44 34v20H0z" fill="#3a3768"/><path d="M60 100q60-4 92-30t88 6v24z" fill="#4b4685"/>
    <path class="stone" d="m167 68 3-34h12l3 34zM166 21l10-10 10 10z"/><rect class="lit" x="170" y="21" width="12" height="13"/>
    <path class="trail" d="M70 96c50 0 60-6 76-14s20-4 28-11" stroke-width="2.5" stroke-linecap="round"/>
    <g fill="#10132a"><use href="#pine" x="10" y="58" width="20" height="44"/><use href="#pine" x="32" y="70" width="15" height="32"/><use href="#pine" x="212" y="64" width="17" height="38"/></g>
  </g>
</svg>`;

function createIcons(): Record<string, Texture> {
  const fill = (pen: OffscreenCanvasRenderingContext2D, color: string, path: string): void => {
    pen.fillStyle = color;
    pen.fill(new Path2D(path));
  };
  return {
    gold: drawn(18, 18, (pen) => {
      fill(pen, '#c98a12', 'M9 1a8 8 0 1 0 .01 0');
      fill(pen, '#ffd95a', 'M9 2.8a6.2 6.2 0 1 0 .01 0');
      fill(pen, '#c98a12', 'M9 5l2.6 4L9 13 6.4 9z');
    }),
    gem: drawn(18, 18, (pen) => {
      fill(pen, '#1d9db5', 'M4.5 2h9L17 7l-8 10L1 7z');
      fill(pen, '#6fe3f5', 'M4.5 2h9L17 7H1z');
      fill(pen, '#b8f4fc', 'M9 2l3.5 5L9 17 5.5 7z');
    }),
  };
}

const demo: Demo = async (host) => {
  const { stage, run } = await startStage(host, 0x12141d);
  for (const file of [regular, italic, bold, arabic, arabicBold]) await registerFont(file, { family: 'Story' });
  const icons = createIcons();
  addScenery(stage, 235);
  const { graphics } = stage.addChild(new Shape());
  const tower = stage.addChild(new SvgSprite(parseSvg(TOWER)));

  const addText = (markup: string, size: number, color: number): RichTextField => {
    const field = stage.addChild(new RichTextField(0, 0, markup, new TextFormat('Story', size, color, 'left', 'top')));
    return Object.assign(field, { autoScale: true, selectable: true, imageResolver: (name: string) => icons[name] });
  };
  const title = addText(TITLE, 62, 0xffffff);
  Object.assign(title.format, { outline: new Outline(5, 0x1b1740), shadow: new TextShadow(0, 5, 0x1b1740) });
  Object.assign(title.format, { horizontalAlign: 'center', verticalAlign: 'center' });
  title.selectable = false;

  const quest = addText(QUEST, 18, 0x33281e);
  quest.condenseWhite = true;
  Object.assign(quest.format, { horizontalAlign: 'justify', leading: 4 });
  quest.linkFormat.color = 0x2b59c3;
  const reward = addText(REWARD, 15, 0xeef1f8);
  reward.wordWrap = false;
  const lines = CHAT.map(
    ([name, color, words]) => `<b><font color="${color}">${name}</font></b>  ${escapeHtml(words)}`,
  );
  const chat = addText(lines.join('<br>'), 16, 0xeef1f8);
  chat.format.leading = 6;

  stage.addEventListener('link', ({ text }: TextEvent) => {
    lines.splice(3, 1, `<i><font color="#9aa7c7">You set out for ${escapeHtml(text)}.</font></i>`);
    chat.htmlText = lines.join('<br>');
  });

  onLayout(stage, (width, height) => {
    const gap = Math.round(width / 36);
    const card = (field: RichTextField, color: number, x: number, y: number, right: number, bottom: number): void => {
      graphics.beginFill(color);
      graphics.drawRoundRect(x, y, right - x, bottom - y, gap * 1.2);
      const [across, down] = [right - x - 2 * gap, bottom - y - 1.6 * gap].map((side) => Math.max(side, 0));
      Object.assign(field, { x: x + gap, y: y + 0.8 * gap, width: across, height: down });
    };
    const top = Math.round(height * (width > height ? 0.22 : 0.12));
    Object.assign(title, { x: gap, width: width - 2 * gap, height: top });
    graphics.clear();
    if (width > height) {
      const [middle, split] = [Math.round(width * 0.6), Math.round(height * 0.4)];
      card(quest, 0xfff7e6, gap, top, middle, height - gap);
      card(reward, 0x171a2e, middle + gap, top, width - gap, split);
      Object.assign(tower, { x: middle + gap, y: split + gap, scale: (width - middle - 2 * gap) / 240 });
      card(chat, 0x171a2e, middle + gap, tower.bounds.bottom + gap, width - gap, height - gap);
    } else {
      const [middle, split] = [Math.round(width * 0.38), Math.round(height * 0.85)];
      Object.assign(tower, { x: gap, scale: (middle - gap) / 240 });
      tower.y = split - gap - tower.height;
      card(quest, 0xfff7e6, gap, top, width - gap, tower.y - gap);
      card(reward, 0x171a2e, gap, split, middle, height - gap);
      card(chat, 0x171a2e, middle + gap, tower.y, width - gap, height - gap);
    }
  });

  const source = element('textarea', {
    value: QUEST.replace(/^ {2}/gm, '').trim(),
    rows: 8,
    ariaLabel: 'Markup of the page',
  });
  source.style.cssText = 'flex: 1 0 100%; font: 12px/1.5 monospace';
  source.oninput = () => {
    quest.htmlText = source.value;
  };
  host.panel.append(
    select('Align', { justify: 'Justified', start: 'Start', center: 'Centre' }, 'justify', (align) => {
      quest.format.horizontalAlign = align as HorizontalAlign;
    }),
    select('Outline', { 2: 'Thin', 5: 'Medium', 10: 'Thick' }, '5', (width) => {
      title.format.outline = new Outline(Number(width), 0x1b1740);
    }),
    source,
  );
  run();
};

export default demo;
