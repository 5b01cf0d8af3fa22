// All that loads on demand for files. With one entry, a bundler cuts a page's first load into fewer pieces.
export { downloadReader } from "./download.js";
export { encodeMultipart, type FormPart } from "./multipart.js";
export { writeUpload } from "./upload.js";
