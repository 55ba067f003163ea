// Keys of the members that classes here share with one another. No name in an app's subclass can replace them.
export const ON_CHANGE = /* @__PURE__ */ Symbol('onChange');
