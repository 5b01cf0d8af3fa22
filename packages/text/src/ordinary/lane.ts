import { readAsync, UnfinishedRead } from "../core/async.js";
import type { Schema } from "../core/format.js";
import { type JsonOptions, NO_OPTIONS } from "../core/options.js";
import { JSON_WRITING, printJson } from "../json/print.js";
import { type ParamsOptions, writeParams } from "../params/fields.js";
import { planOf } from "../plan/plan.js";
import { WriteContext } from "../write/context.js";
import { parseUsualJson, readUsualData } from "./read.js";
import { ordinaryWriterOf } from "./write.js";

/** The functions of this package that a call in JSON needs. */
export interface JsonLane {
  toJson(schema: Schema, value: unknown, options?: JsonOptions): string;
  toParams(schema: Schema, value: unknown, options: ParamsOptions): [name: string, text: string][];
  fromJson(schema: Schema, input: string | Uint8Array, options?: JsonOptions): unknown;
  fromPlain(schema: Schema, data: unknown): unknown;
}

/**
 * Stands in for the general lane in a page that has yet to load it, with the same results. It writes only schemas that
 * `isOrdinary` accepts, and takes no options of a user's but `encoding`. Its reads need `readAsync`: on any text that is
 * unusual or wrong, they `load` the general lane and let it decide.
 */
export function ordinaryLane(load: () => Promise<JsonLane>): JsonLane {
  function readOrLoad(read: () => Promise<unknown>, readGenerally: (general: JsonLane) => unknown): never {
    throw new UnfinishedRead(async () => {
      try {
        return await read();
      } catch {
        const general = await load();
        return readAsync(() => readGenerally(general));
      }
    });
  }

  return {
    toJson(schema, value, options = NO_OPTIONS) {
      const plan = planOf(schema);
      const tree = ordinaryWriterOf(plan)(value, new WriteContext(JSON_WRITING, options));
      return tree === undefined && plan.nullable ? "" : printJson(tree);
    },
    toParams: (schema, value, options) =>
      writeParams((plan, given, context) => ordinaryWriterOf(plan)(given, context), schema, value, options),
    fromJson: (schema, input, options) =>
      readOrLoad(
        () => readUsualData(schema, parseUsualJson(input, options?.encoding)),
        (general) => general.fromJson(schema, input, options),
      ),
    fromPlain: (schema, data) =>
      readOrLoad(
        () => readUsualData(schema, data),
        (general) => general.fromPlain(schema, data),
      ),
  };
}
