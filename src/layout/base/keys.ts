// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const IS_PART = /* @__PURE__ */ Symbol('isPart');
export const LABEL_TEXT = /* @__PURE__ */ Symbol('labelText');
export const LENT_ROLE = /* @__PURE__ */ Symbol('lentRole');
export const RIGHT_TO_LEFT = /* @__PURE__ */ Symbol('rightToLeft');
export const SETTING_CHANGED = /* @__PURE__ */ Symbol('settingChanged');
export const SETTING_VALUES = /* @__PURE__ */ Symbol('settingValues');
