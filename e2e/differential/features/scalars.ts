import * as z from "zod";
import type { Features } from "./feature.js";

const Level = { 0: "Low", 1: "High", Low: 0, High: 1 } as const;
const Fish = z.enum(["Salmon", "Tuna", "tuna", "Trout"]);
const MIDNIGHT = new Date("2024-03-04T00:00:00Z");

export const SCALARS: Features = {
  number: [z.number(), [0, -0, 0.1 + 0.2, -1.5, 1e21, 5e-324, 2 ** 53], [NaN, Infinity, "x", {}]],
  "gt and lte": [z.number().gt(1).lte(2), [1.5, 2], [1, 2.5]],
  "gte and lt": [z.number().gte(1).lt(2), [1], [0.5, 2]],
  "positive and negative": [z.tuple([z.number().positive(), z.number().negative()]), [[1, -1]], [[0, -0]]],
  "nonnegative and nonpositive": [z.tuple([z.number().nonnegative(), z.number().nonpositive()]), [[0, 0]], [[-1, 1]]],
  multipleOf: [z.number().multipleOf(0.1), [0.3, 7], [0.35]],
  int: [z.int(), [0, -7, Number.MAX_SAFE_INTEGER], [1.5, 2 ** 53]],
  "number.int": [z.number().int("Whole ones only"), [3], [3.5]],
  int32: [z.int32(), [-(2 ** 31)], [2 ** 31]],
  uint32: [z.uint32(), [2 ** 32 - 1], [-1]],
  float32: [z.float32(), [0.1], [1e39]],
  float64: [z.float64(), [Number.MAX_VALUE], [-Infinity]],
  bigint: [z.bigint(), [0n, -5n, 2n ** 70n], [1.5, "x"]],
  "bigint checks": [z.bigint().positive().lte(10n).multipleOf(5n), [5n, 10n], [0n, 7n, 15n]],
  int64: [z.int64(), [2n ** 63n - 1n], [2n ** 63n]],
  uint64: [z.uint64(), [2n ** 64n - 1n], [-1n]],
  boolean: [z.boolean(), [true, false], ["maybe", 2]],
  date: [z.date(), [MIDNIGHT, new Date(1), new Date(-1e14), new Date(8.64e15)], [new Date(NaN), "soon"]],
  "date min and max": [z.date().min(new Date(0), "Too old").max(MIDNIGHT), [MIDNIGHT], [new Date(-1), new Date(2e12)]],
  null: [z.null(), [null], [0, "a"]],
  undefined: [z.undefined(), [undefined], [0]],
  void: [z.void(), [undefined], ["a"]],
  never: [z.never(), [], ["a", 0]],
  any: [z.any(), ["1", 1, "", null, true, "true", [], [null], { a: [1, "1", {}] }]],
  unknown: [z.unknown(), ["null", -0, 1e21, "[a]", [[]], [""], { "": "" }, { __type: "a", $type: "b" }]],
  "unknown with more than plain data": [z.unknown(), [MIDNIGHT, 1n, NaN, new Map(), [undefined]]],
  literal: [z.literal("tuna"), ["tuna"], ["cod"]],
  "literals of each type": [
    z.tuple([z.literal(12), z.literal(2n), z.literal(true)]),
    [[12, 2n, true]],
    [[13, 2n, true]],
  ],
  "literal with many values": [z.literal(["1", 1, true, "true", "", null]), ["1", 1, true, "true", "", null], [2]],
  enum: [Fish, ["Salmon", "Tuna", "tuna"], ["Cod"]],
  "enum of numbers": [z.enum(Level), [0, 1], [2]],
  nativeEnum: [z.nativeEnum({ Up: "UP", Down: 1 }), ["UP", 1], ["left"]],
  "enum exclude": [Fish.exclude(["Trout"]), ["Tuna"], ["Trout"]],
  "enum extract": [Fish.extract(["Trout"]), ["Trout"], ["Tuna"]],
  "instanceof Uint8Array": [z.instanceof(Uint8Array), [Uint8Array.of(0, 251, 255), Uint8Array.of()], [true]],
  "instanceof Date": [z.instanceof(Date), [MIDNIGHT], ["soon"]],
  custom: [z.custom((value) => /^\d+px$/.test(value as string)), ["12px"], ["12", {}]],
};

/** No text can carry their values. */
export const UNSUPPORTED = {
  "z.symbol()": z.symbol(),
  "z.nan()": z.nan(),
  "z.promise()": z.promise(z.string()),
  "z.function()": z.function(),
  "z.instanceof()": z.instanceof(URL),
};
