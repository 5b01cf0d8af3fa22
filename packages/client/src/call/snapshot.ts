export { snapshot } from "../wire/snapshot.js";
