export { fromXlsx, readXlsx, toXlsx, writeXlsx, xlsx } from "./format.js";
export { inferXlsxSchema } from "./infer.js";
export type { XlsxOptions } from "./options.js";
export type { XlsxRowStream } from "./read/rows.js";
