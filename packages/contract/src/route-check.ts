// Makes a route variable that is no field of the request a compile error. Where the types cannot tell, the route
// compiles, and a host refuses it at start-up.
import type { Output, Schema } from "@aerogram/text";
import type { MessageDefinition } from "./types.js";

export type AnyRoutes = string | readonly string[];

/** A definition whose routes are checked against its request. */
export interface CheckedDefinition<
  Request extends Schema,
  Response extends Schema | undefined,
  Code extends string,
  Routes extends AnyRoutes,
> extends Omit<MessageDefinition<Request, Response, Code>, "route"> {
  /** One route or several, like `"GET /todos/{id}"`. One without a verb takes `method`, or else every verb. */
  route?: CheckedRoutes<Routes, Request>;
}

/**
 * Any routes, or a sentence that these are not assignable to. The first branch is only for inferring `Routes`. Looking
 * the verdict up by a key lets generic code compile, for which a bare conditional type would accept nothing.
 */
type CheckedRoutes<Routes, Request> = [Routes] extends [never]
  ? Routes | NoInfer<AnyRoutes>
  : NoInfer<RouteVerdict<StrayVariable<VariablesIn<EachRoute<Routes>>, Request>>["route"]>;

type RouteVerdict<Stray> = [Stray] extends [never]
  ? { route: AnyRoutes }
  : { route: `The route variable {${Stray & string}} is not a field of the request` };

type EachRoute<Routes> = Routes extends readonly (infer Route)[] ? Route : Routes;

type VariablesIn<Route> = Route extends `${string}{${infer Name}}${infer Rest}`
  ? (Name extends `${infer Wildcard}*` ? Wildcard : Name) | VariablesIn<Rest>
  : never;

/** A variable whose name is computed cannot be judged. ServiceStack's `{ignore}` needs no field. */
type StrayVariable<Name, Request> = Name extends string
  ? {} extends Record<Name, 1>
    ? never
    : Folded<Name> extends Folded<FieldNames<Request>> | "ignore"
      ? never
      : Name
  : never;

/** A host ignores case. Underscores and hyphens are let pass too, for a `name` that a type annotation has hidden. */
type Folded<Name extends string> = Name extends `${infer Head}${"_" | "-"}${infer Tail}`
  ? Folded<`${Head}${Tail}`>
  : Lowercase<Name>;

/** The names of a request's fields, or `string` if they may be any. */
type FieldNames<S> = S extends Schema
  ? string extends keyof Output<S>
    ? Output<S> extends Record<string, never>
      ? never
      : string
    : NamesInside<Unwrapped<S>>
  : never;

type NamesInside<S> = S extends { _zod: { def: { shape: infer Shape } } }
  ? `${keyof Shape & (string | number)}` | WireName<Unwrapped<Shape[keyof Shape]>>
  : S extends { _zod: { def: { type: "transform" | "undefined" | "void" | "null" } } }
    ? never
    : string;

/** Any name, if a field may have one of its own on the wire. A type that says no more than `ZodType` may be `lazy`. */
type WireName<S> = S extends Schema
  ? "~wire" extends keyof S
    ? string
    : "lazy" extends S["_zod"]["def"]["type"]
      ? string
      : never
  : never;

/** The schemas inside wrappers, pipes, unions and intersections, and each of those that `wire` has marked. */
type Unwrapped<S> = S extends { _zod: { def: infer Def } }
  ? Def extends
      | { innerType: infer Inner }
      | { options: readonly (infer Inner)[] }
      | { in: infer Inner; out: infer Other }
      | { left: infer Inner; right: infer Other }
    ? Unwrapped<Inner | Extract<Other, Schema>> | ("~wire" extends keyof S ? S : never)
    : S
  : never;
