import { defineFormat } from "../codec/coder.js";
import type { Format } from "../core/format.js";
import type { JsonOptions } from "../core/options.js";
import { jsonCoder } from "./coder.js";
import { readJsonRows, writeJsonRows } from "./stream.js";

/** JSON, with dates as ISO 8601 and bigints as strings. */
export const json: Format<JsonOptions> = /* @__PURE__ */ defineFormat({
  name: "json",
  mediaType: "application/json",
  coderOf: jsonCoder,
  aliases: ["text/json"],
  readRows: readJsonRows,
  writeRows: writeJsonRows,
});
