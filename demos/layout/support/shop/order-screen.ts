import {
  Alert,
  Button,
  Callout,
  DefaultListItemRenderer,
  FlowLayout,
  HorizontalLayout,
  ImageLoader,
  Label,
  LayoutGroup,
  List,
  ListCollection,
  NumericStepper,
  type Panel,
  PickerList,
  Radio,
  RadioGroup,
} from 'stage3d-webgpu/layout';
import type { Texture } from 'stage3d-webgpu/scene';
import { card, grow, onTrigger, row } from '../screen.ts';
import { euros, type Postcard, type Shop, subscreen } from './shop.ts';

const SIZES = [
  { label: 'Small', price: 1.2 },
  { label: 'Medium', price: 1.8 },
  { label: 'Large', price: 2.5 },
];
const DELIVERIES = [
  { label: 'Pick up', price: 0 },
  { label: 'Letter post', price: 1.5 },
  { label: 'Express', price: 4 },
  { label: 'Sailing ship', price: 9 },
];
const ABOUT_DELIVERY = 'Letter post takes three days, and express one. The ship waits for the wind.';

function printList(pictures: Texture[], selected: Texture): List<Texture> {
  const list = Object.assign(new List<Texture>(), { accessibleName: 'Print' });
  list.layout = new HorizontalLayout();
  list.itemRendererFactory = () =>
    new DefaultListItemRenderer({
      labelFunction: (picture: Texture) => `No. ${pictures.indexOf(picture) + 1}`,
      iconSourceFunction: (picture: Texture) => picture,
      iconLoaderFactory: () => new ImageLoader({ width: 96 }),
      iconPosition: 'top',
      horizontalAlign: 'center',
      gap: 4,
      padding: 8,
    });
  list.dataProvider = new ListCollection(pictures);
  list.selectedItem = selected;
  list.scrollToDisplayIndex(list.selectedIndex);
  return list;
}

export function orderScreen(shop: Shop, postcard: Postcard): Panel {
  const prints = printList(shop.pictures, postcard.picture);
  const size = Object.assign(new RadioGroup(new FlowLayout({ horizontalGap: 20 })), { accessibleName: 'Size' });
  for (const { label } of SIZES) size.addChild(new Radio({ label }));
  const copies = new NumericStepper({ minimum: 1, maximum: 99, value: 1 });
  const delivery = new PickerList({ dataProvider: new ListCollection(DELIVERIES), selectedIndex: 1 });
  const about = new Button({ label: '?', accessibleName: 'About delivery', toolTip: 'About delivery' });
  onTrigger(about, () => Callout.show(ABOUT_DELIVERY, about, ['top', 'bottom']));

  const chosenSize = () => SIZES[size.toggleGroup.selectedIndex];
  const price = () => chosenSize().price * copies.value + (delivery.selectedItem?.price ?? 0);
  const total = new Label({ styleName: 'status', fontWeight: 700, fontSize: 17 });
  const showTotal = () => (total.text = euros(price()));
  for (const control of [size, copies, delivery]) control.addEventListener('change', showTotal);
  showTotal();

  const add = onTrigger(new Button({ label: 'Add to basket', styleName: 'call-to-action' }), async (button) => {
    const detail = `${copies.value} × ${chosenSize().label}, ${euros(price())}`;
    const picture = prints.selectedItem ?? postcard.picture;
    shop.basket.addItem({ label: postcard.label, detail, picture, price: price() });
    await Alert.show(button, `${postcard.label}: ${detail}`, 'It is in your basket').result;
    shop.navigator.popScreen();
  });

  const options = card(
    size,
    row(grow(new Label({ text: 'Copies', labelFor: copies })), copies),
    row(new Label({ text: 'Delivery', labelFor: delivery }), grow(delivery), about),
  );
  const panel = subscreen(shop, postcard.label, prints, options);
  const padding = { padding: 8, paddingLeft: 16, paddingRight: 12 };
  panel.footer = new LayoutGroup(new HorizontalLayout({ ...padding, verticalAlign: 'middle' }));
  for (const control of [grow(total), add]) panel.footer.addChild(control);
  return panel;
}
