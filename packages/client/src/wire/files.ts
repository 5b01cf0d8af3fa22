// One chunk for both, since a bundler may cut a page's first load into a further piece for each.
export { downloadReader } from "./download.js";
export { writeUpload } from "./upload.js";
