export { DynamicString, type Source } from "./dynamic-string.js";
export { type FamilyOptions, StringFamily } from "./family.js";
