// Makes `stream` of a response without rows a compile error. Where the types cannot tell, the call compiles.
import type { Call, ResponseOf } from "@aerogram/contract";

/** The type of `this` in `stream`: anything, or a sentence. It is looked up by a key, so that generic code compiles. */
export type StreamCheck<Request extends Call> = (true extends HasRows<Request["message"]>
  ? { client: unknown }
  : { client: "stream() needs a response that is a list, or an object with a rows field. Use send()" })["client"];

type HasRows<M extends Call["message"]> =
  unknown extends ResponseOf<M> ? true : HoldsRows<ResponseOf<M>, M["response"]>;

/** `extend` and `pick` keep the annotation `rows` but lose its mark, so any list of objects may be the rows. */
type HoldsRows<Response, S> = Response extends object
  ? Response extends Iterable<unknown>
    ? true
    : S extends { shape: object }
      ? "~wire" extends keyof S
        ? true
        : HasListOf<Response[keyof Response], object>
      : HasListOf<Response[keyof Response], unknown>
  : false;

type HasListOf<Field, Row> = Field extends object & Iterable<Row> ? true : false;
