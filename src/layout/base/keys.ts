// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const IS_PART = /* @__PURE__ */ Symbol('isPart');
export const LABEL_TEXT = /* @__PURE__ */ Symbol('labelText');
export const SETTING_CHANGED = /* @__PURE__ */ Symbol('settingChanged');
export const SETTING_VALUES = /* @__PURE__ */ Symbol('settingValues');
