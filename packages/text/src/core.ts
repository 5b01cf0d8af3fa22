// What `message` and the clients need before a page's first call. esbuild puts all that an entry leads to into the first
// chunk, even if only a later one uses it, so this entry must not lead to the general lane's reader.
export { isSchemaException, readAsync } from "./core/async.js";
export { TextError } from "./core/errors.js";
export { type JsonLane, ordinaryLane } from "./ordinary/lane.js";
export { isOrdinary } from "./ordinary/plans.js";
export { listOf, rowsField } from "./plan/derived.js";
export { inputIssues } from "./plan/input-issues.js";
export { keyPath } from "./plan/key-path.js";
export { type MiniCodec, miniCodec } from "./plan/mini-codec.js";
export { asPatch } from "./plan/patch.js";
export { planOf } from "./plan/plan.js";
export { isOptional } from "./plan/wrappers.js";
