export { decodeInSlices, encodeInSlices, type SliceOptions } from "./codec/slices.js";
export { isSchemaException, readAsync } from "./core/async.js";
export { formatPath, type Path, TextError, type TextErrorCode, type TextIssue } from "./core/errors.js";
export type { Codec, Format, Output, RowSource, RowStream, Schema, TextSource, Writable } from "./core/format.js";
export type { BadRow, JsonOptions, TextLimits, TextOptions } from "./core/options.js";
export { TimeSlice } from "./core/time-slice.js";
export { writeCsv } from "./csv/coder.js";
export { exactCsv } from "./csv/exact-format.js";
export { csv, fromCsv, readCsv, toCsv } from "./csv/format.js";
export type { CsvOptions } from "./csv/options.js";
export type { CsvRowStream } from "./csv/rows.js";
export { fromJson, toJson } from "./json/coder.js";
export { json } from "./json/format.js";
export { readJsonRows, writeJsonRows } from "./json/stream.js";
export { fromJsonl, jsonl, readJsonl, toJsonl, writeJsonl } from "./jsonl/format.js";
export { fromJsv, jsv, toJsv } from "./jsv/format.js";
export { fromParts, fromQuery, type Parts } from "./params/parts.js";
export type { Params } from "./params/read.js";
export type { ParamsOptions } from "./params/fields.js";
export { toParams, toQuery } from "./params/write.js";
export { fromPlain, toPlain, toPlainInSlices } from "./plain.js";
export type { WireAnnotations } from "./plan/annotations.js";
export { listOf, rowsField } from "./plan/derived.js";
export { referencedFile, referenceToFile } from "./plan/file-references.js";
export { type FileRules, fileRulesOf, withFileReferences } from "./plan/files.js";
export { foldName } from "./plan/names.js";
export { asOutput, type OneWayStep, oneWaySteps } from "./plan/one-way.js";
export { asPatch } from "./plan/patch.js";
export { planOf } from "./plan/plan.js";
export type {
  Check,
  DictionaryPlan,
  EnumMember,
  EnumPlan,
  Field,
  ListPlan,
  NumberPlan,
  ObjectPlan,
  Plan,
  ScalarPlan,
  SimplePlan,
  StringPlan,
  TuplePlan,
  UnionPlan,
  UnknownPlan,
  Variant,
} from "./plan/types.js";
export { wire } from "./plan/wire.js";
export type { SpreadsheetOptions } from "./table/options.js";
