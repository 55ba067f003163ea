// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const CELL_OF = /* @__PURE__ */ Symbol('cellOf');
export const GRID_FOR = /* @__PURE__ */ Symbol('gridFor');
export const LIST_STYLE = /* @__PURE__ */ Symbol('listStyle');
