import {
  Alert,
  Button,
  DefaultListItemRenderer,
  type FeathersControl,
  FlowLayout,
  type IListItemRenderer,
  ImageLoader,
  Label,
  LayoutData,
  LayoutGroup,
  List,
  ListCollection,
  Panel,
  TabBar,
  TiledRowsLayout,
  ToggleButton,
  ToggleGroup,
  VerticalLayout,
} from 'stage3d-webgpu/layout';
import { column, grow, onTrigger, row } from '../screen.ts';
import { euros, type Order, type Postcard, REGIONS, type Shop } from './shop.ts';

/** A list takes the height that its column has left, however many items it has. */
const filling = <T extends FeathersControl>(control: T): T =>
  Object.assign(control, { height: 120, layoutData: new LayoutData(100, 100) });

function browsePage({ navigator, postcards }: Shop): LayoutGroup {
  const grid = filling(Object.assign(new List<Postcard>(), { accessibleName: 'Postcards' }));
  grid.layout = new TiledRowsLayout({ horizontalAlign: 'justify', tileHorizontalAlign: 'justify' });
  grid.itemRendererFactory = () => {
    const tile = new DefaultListItemRenderer({ iconSourceField: 'picture', iconPosition: 'top', gap: 6, padding: 8 });
    tile.horizontalAlign = 'center';
    // The arrow keys only select. A tap, a click or Enter triggers.
    return onTrigger<IListItemRenderer>(tile, ({ data }) => navigator.pushScreen('order', data as Postcard));
  };
  grid.dataProvider = new ListCollection(postcards);

  const filters = Object.assign(new LayoutGroup(new FlowLayout({ gap: 6 })), { accessibleName: 'Region' });
  const region = Object.assign(new ToggleGroup(), { isSelectionRequired: false });
  for (const label of REGIONS) region.addItem(filters.addChild(new ToggleButton({ label })));
  region.addEventListener('change', () => {
    const chosen = region.selectedItem?.label;
    grid.dataProvider = new ListCollection(postcards.filter((card) => !chosen || card.region === chosen));
  });
  return filling(column(10, filters, grid));
}

function basketPage({ basket }: Shop, onEmptied: () => void): LayoutGroup {
  const list = filling(Object.assign(new List<Order>(), { accessibleName: 'Orders', isSelectable: false }));
  list.itemRendererFactory = () =>
    new DefaultListItemRenderer({
      iconSourceField: 'picture',
      iconLoaderFactory: () => new ImageLoader({ width: 60 }),
      accessoryLabelField: 'detail',
      accessoryPosition: 'bottom',
      accessoryGap: 3,
      layoutOrder: 'labelAccessoryIcon',
    });
  list.dataProvider = basket;

  const total = new Label({ styleName: 'status', wordWrap: true });
  const empty = onTrigger(new Button({ label: 'Empty the basket' }), async (button) => {
    const buttons = ['Keep', { label: 'Empty', styleName: 'danger' }];
    const alert = Alert.show(button, 'Every postcard in it will be taken out.', 'Empty the basket?', buttons);
    if ((await alert.result) !== buttons[1]) return;
    basket.removeAll();
    onEmptied();
  });
  const update = (): void => {
    const sum = basket.data.reduce((before, { price }) => before + price, 0);
    total.text = basket.length > 0 ? `Total: ${euros(sum)}` : 'Your basket is empty. Choose a postcard to fill it.';
    list.visible = list.includeInLayout = empty.visible = empty.includeInLayout = basket.length > 0;
  };
  basket.addEventListener('change', update);
  update();
  return filling(column(10, list, row(grow(total), empty)));
}

export function homeScreen(shop: Shop): Panel {
  const panel = new Panel({ title: 'Postcards', layout: new VerticalLayout({ padding: 12 }) });
  const settings = new Button({ label: 'Settings', styleName: 'quiet', toolTip: 'Change the theme or the direction' });
  panel.header.rightItems = [onTrigger(settings, () => shop.navigator.pushScreen('settings'))];

  const pages = new ListCollection([
    { label: 'Browse', page: browsePage(shop) },
    { label: 'Basket', page: basketPage(shop, () => tabs.setFocus()) },
  ]);
  const tabs = new TabBar({ accessibleName: 'Pages', dataProvider: pages, tabPanel: panel.content });
  const showPage = (): void => {
    for (const item of pages) item.page.visible = item.page.includeInLayout = item === tabs.selectedItem;
  };
  for (const { page } of pages) panel.addChild(page);
  tabs.addEventListener('change', showPage);
  showPage();
  shop.basket.addEventListener('change', () => {
    pages.getItemAt(1).label = shop.basket.length > 0 ? `Basket (${shop.basket.length})` : 'Basket';
    pages.updateItemAt(1);
  });
  panel.footer = tabs;
  return panel;
}
