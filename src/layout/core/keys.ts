// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const ABANDON_LAYOUT = /* @__PURE__ */ Symbol('abandonLayout');
export const ADD_MEMBER = /* @__PURE__ */ Symbol('addMember');
export const ADD_PART = /* @__PURE__ */ Symbol('addPart');
export const DISPATCH_TYPE = /* @__PURE__ */ Symbol('dispatchType');
export const FILLS_ITS_BOX = /* @__PURE__ */ Symbol('fillsItsBox');
export const FIND_PROVIDER = /* @__PURE__ */ Symbol('findProvider');
export const IMPOSE_SIZE = /* @__PURE__ */ Symbol('imposeSize');
export const LAID_OUT = /* @__PURE__ */ Symbol('laidOut');
export const LAY_OUT = /* @__PURE__ */ Symbol('layOut');
export const NEEDS_LAYOUT = /* @__PURE__ */ Symbol('needsLayout');
export const RESTYLE = /* @__PURE__ */ Symbol('restyle');
export const STAGE_CONTROLS = /* @__PURE__ */ Symbol('stageControls');
export const STYLE_CLASS = /* @__PURE__ */ Symbol('styleClass');
