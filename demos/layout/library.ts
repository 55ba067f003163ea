import {
  DefaultGroupedListItemRenderer,
  GroupedList,
  HierarchicalCollection,
  LayoutData,
  TextInput,
} from 'stage3d-webgpu/layout';
import { drawn, landscape } from '../scene/support/stage.ts';
import type { Demo } from '../shell/demo.ts';
import { heading, note, startScreen } from './support/screen.ts';

const FIRST_WORDS = [
  'Amber',
  'Distant',
  'Quiet',
  'Northern',
  'Paper',
  'Electric',
  'Slow',
  'Hidden',
  'Golden',
  'Winter',
  'Open',
];
const LAST_WORDS = ['Horizons', 'Rivers', 'Signals', 'Gardens', 'Mornings', 'Valleys', 'Echoes'];
const GENRES = ['Ambient', 'Jazz', 'Folk', 'Electronic', 'Classical'];

function cover(hue: number) {
  return drawn(48, 48, (pen) => {
    pen.roundRect(0, 0, 48, 48, 8);
    pen.clip();
    pen.scale(0.25, 0.25);
    landscape(pen, 192, 192, hue);
  });
}

const demo: Demo = async (host) => {
  const { add, run } = await startScreen(host, 520);
  const covers = Array.from({ length: 13 }, (_, i) => cover(200 + i * 83));
  const album = (i: number) => ({
    label: `${FIRST_WORDS[i % FIRST_WORDS.length]} ${LAST_WORDS[i % LAST_WORDS.length]}`,
    detail: `${GENRES[i % GENRES.length]} · ${8 + (i % 7)} tracks · ${31 + ((i * 7) % 29)} min`,
    cover: covers[i % covers.length],
  });
  const shelves = Array.from({ length: 2500 }, (_, shelf) => ({
    header: `Shelf ${shelf + 1}`,
    children: [0, 1, 2, 3].map((i) => album(shelf * 4 + i)),
  }));

  const list = Object.assign(new GroupedList(), { accessibleName: 'Albums', height: 120 });
  list.layoutData = new LayoutData(100, 100);
  list.itemRendererFactory = () =>
    new DefaultGroupedListItemRenderer({
      iconSourceField: 'cover',
      accessoryLabelField: 'detail',
      accessoryPosition: 'bottom',
      accessoryGap: 3,
      layoutOrder: 'labelAccessoryIcon',
    });
  list.dataProvider = new HierarchicalCollection(shelves);
  list.setSelectedLocation(0, 1);

  const search = new TextInput({ prompt: 'Search albums' });
  const status = note('10,000 albums');
  status.styleNameList.add('status');
  search.addEventListener('change', () => {
    const query = search.text.trim();
    const matches = ({ label }: { label: string }) => label.toLowerCase().includes(query.toLowerCase());
    const found = shelves.map(({ header, children }) => ({ header, children: children.filter(matches) }));
    list.dataProvider = new HierarchicalCollection(found.filter(({ children }) => children.length > 0));
    const count = found.reduce((sum, { children }) => sum + children.length, 0);
    status.text = count > 0 ? `${count.toLocaleString('en')} albums` : `No albums match “${query}”.`;
  });

  add(heading('Library'), search, status, list);
  run();
};

export default demo;
