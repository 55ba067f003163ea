import { growthStudy } from '../support/crowds.ts';

/** A prime, so that stepping by it visits every sprite once, in an order that is far from the last one. */
const STEP = 7919;

export default growthStudy('setChildIndex puts all children in a new order', 2000, ({ layer, sprites }) => {
  let order = sprites;
  return () => {
    order = order.map((_, i) => order[(i * STEP + 1) % order.length]);
    for (let i = 0; i < order.length; i++) layer.setChildIndex(order[i], i);
  };
});
