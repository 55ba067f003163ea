// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const CREATE_RENDERER = /* @__PURE__ */ Symbol('createRenderer');
export const FOLLOW_ITEMS = /* @__PURE__ */ Symbol('followItems');
export const ITEM_AT = /* @__PURE__ */ Symbol('itemAt');
export const KIND_AT = /* @__PURE__ */ Symbol('kindAt');
export const LIST_VIEW = /* @__PURE__ */ Symbol('listView');
export const LOCATE = /* @__PURE__ */ Symbol('locate');
export const PLACE_IN_SET = /* @__PURE__ */ Symbol('placeInSet');
export const REVEAL_ROW = /* @__PURE__ */ Symbol('revealRow');
export const ROWS_CHANGED = /* @__PURE__ */ Symbol('rowsChanged');
export const ROW_COUNT = /* @__PURE__ */ Symbol('rowCount');
export const ROW_SELECTION = /* @__PURE__ */ Symbol('rowSelection');
export const SELECT_ROWS = /* @__PURE__ */ Symbol('selectRows');
export const SHOWS_CURSOR_ON = /* @__PURE__ */ Symbol('showsCursorOn');
export const WATCH_COLLECTION = /* @__PURE__ */ Symbol('watchCollection');
