// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const CREATE_DEFAULT_EDITOR = /* @__PURE__ */ Symbol('createDefaultEditor');
export const FORMAT = /* @__PURE__ */ Symbol('format');
export const INHERITED_FORMAT = /* @__PURE__ */ Symbol('inheritedFormat');
export const IS_MULTILINE = /* @__PURE__ */ Symbol('isMultiline');
export const KEY_DOWN = /* @__PURE__ */ Symbol('keyDown');
export const USES_OVERLAY = /* @__PURE__ */ Symbol('usesOverlay');
