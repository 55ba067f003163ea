// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const CAN_SCROLL = /* @__PURE__ */ Symbol('canScroll');
export const NEEDED_SIZE = /* @__PURE__ */ Symbol('neededSize');
export const REVEAL = /* @__PURE__ */ Symbol('reveal');
export const SCROLL_OFFSET = /* @__PURE__ */ Symbol('scrollOffset');
export const SET_CONTENT_SIZE = /* @__PURE__ */ Symbol('setContentSize');
export const VIEW_LEFT = /* @__PURE__ */ Symbol('viewLeft');
export const VIEW_SIZE = /* @__PURE__ */ Symbol('viewSize');
