export { plainMaxPlus as monotoneMaxPlus } from "./plain.js";
