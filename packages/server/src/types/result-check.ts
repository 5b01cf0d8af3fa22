// Words the compile error for a handler's wrong result. The compiler's own would list every form that a result can
// take, several times over. Where no fault is found here, the compiler has the last word.
import type { MessageInfo, ServiceError } from "@aerogram/contract";
import type { Schema, Writable } from "@aerogram/text";

/**
 * `Expected`, or a sentence that the handler is not assignable to. The first branch is only for inferring `Given`.
 * Looking the verdict up by a key lets generic code compile, for which a bare conditional type would accept nothing.
 */
export type CheckedHandler<Given, Expected, M extends MessageInfo, IsBatch = false> = [Given] extends [never]
  ? Given | NoInfer<Expected>
  : NoInfer<HandlerVerdict<Given, Expected, M["response"], IsBatch>["handler"]>;

type HandlerVerdict<Given, Expected, S, IsBatch> = [Given] extends [Expected]
  ? { handler: Expected }
  : [ResultFault<Given, S, IsBatch>] extends [never]
    ? { handler: Expected }
    : { handler: `The handler's ${ResultFault<Given, S, IsBatch>}` };

type ResultFault<Given, S, IsBatch> = [Given, S] extends [(...args: never) => infer Result, infer Known extends Schema]
  ? IsBatch extends true
    ? FaultIn<Awaited<Result>, readonly Writable<Known>[], "result">
    : FaultIn<Exclude<Awaited<Result>, Response | Blob>, Writable<Known>, "result">
  : never;

/** What is wrong at `Path`, or in the three levels below it. */
type FaultIn<Value, Wanted, Path extends string, Depth extends 0[] = []> = Value extends Wanted | ServiceError
  ? never
  : unknown extends Value
    ? never
    : KindOf<Value> extends KindOf<Wanted>
      ? Depth["length"] extends 3
        ? `${Path} does not fit the response`
        : FaultInside<Value, OfKind<Wanted, KindOf<Value>>, Path, [...Depth, 0]>
      : `${Path} can be ${KindOf<Value>}, but must be ${KindOf<NonNullable<Wanted>>}`;

type FaultInside<Value, Wanted, Path extends string, Depth extends 0[]> =
  KindOf<Value> extends "a list"
    ? FaultIn<ItemOf<Value>, ItemOf<Wanted>, `${Path}[]`, Depth>
    : KindOf<Value> extends "an object"
      ? { [Key in keyof Wanted & string]: FaultInField<Value, Wanted, Key, `${Path}.${Key}`, Depth> }[keyof Wanted &
          string]
      : `${Path} can be ${KindOf<Value>} that the response does not allow`;

type FaultInField<
  Value,
  Wanted,
  Key extends keyof Wanted,
  Path extends string,
  Depth extends 0[],
> = Key extends keyof Value
  ? FaultIn<Value[Key], Wanted[Key], Path, Depth>
  : undefined extends Wanted[Key]
    ? never
    : `${Path} is missing`;

type OfKind<T, Kind> = T extends unknown ? (KindOf<T> extends Kind ? T : never) : never;

type ItemOf<List> = List extends Iterable<infer Item> | AsyncIterable<infer Item> ? Item : never;

type KindOf<T> = T extends string
  ? "a string"
  : T extends number
    ? "a number"
    : T extends bigint
      ? "a bigint"
      : T extends boolean
        ? "a boolean"
        : T extends null
          ? "null"
          : T extends void
            ? "undefined"
            : T extends Date
              ? "a date"
              : T extends readonly unknown[] | IterableIterator<unknown> | AsyncIterable<unknown>
                ? "a list"
                : T extends Iterable<unknown>
                  ? "a set, a map or bytes"
                  : T extends object
                    ? "an object"
                    : "anything";
