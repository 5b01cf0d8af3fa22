// Reads the filters of a request.
import { foldName, fromQuery, TextError } from "@aerogram/text";
import * as z from "zod/mini";
import type { Column } from "../messages/columns.js";
import { declaredFilters, type ColumnFilter, RESERVED_PARAMETERS, filterValueSchema } from "../messages/filters.js";
import { hasParameter, type ResourceColumns } from "../messages/resource-columns.js";
import { resolveFilter } from "./conventions.js";
import { badRequest, quoted, didYouMean } from "./errors.js";
import { columnFinder } from "./find-column.js";
import type { FilterChoice, Condition, Scalar, Selection } from "./query.js";

const MAX_FILTERS = 100;
const MAX_VALUES = 10_000;
const NO_URL = new URLSearchParams();

/** Parameters that ServiceStack's clients and hosts add to any URL. They are ignored unless they name a filter. */
const IGNORED_PARAMETERS = new Set(
  "callback debug authsecret apikey code redirect continue session_state version v vfx s f _ withoutOptions"
    .split(" ")
    .map(foldName),
);

const COMPARISONS = {
  "": "=",
  NotEqualTo: "<>",
  GreaterThan: ">",
  GreaterThanOrEqualTo: ">=",
  LessThan: "<",
  LessThanOrEqualTo: "<=",
} as const;

type RequestFields = Readonly<Record<string, unknown>>;

/** Makes the function that returns the conditions of a request, with the parameters of its URL as they were written. */
export function conditionReader(
  columns: ResourceColumns,
): (request: RequestFields, url: URLSearchParams) => Pick<Selection, "where" | "choices"> {
  const [hasOr, hasSearch] = [hasParameter(columns, "or"), hasParameter(columns, "search")];
  const nonFilters = [...RESERVED_PARAMETERS, ...(hasOr ? ["or"] : []), ...(hasSearch ? ["search"] : [])];
  const readFilters = filterReader(columns.visible, nonFilters, IGNORED_PARAMETERS);
  const readAlternative = filterReader(columns.visible, [], new Set());

  return (request, url) => {
    const alternatives = (hasOr && (request.or as RequestFields[] | undefined)) || [];
    const parameters = [request, ...alternatives].flatMap(Object.values).filter((value) => value !== undefined);
    if (parameters.length + emptyParameters(url).length > MAX_FILTERS) {
      throw badRequest("TooManyFilters", "", `A query may have at most ${MAX_FILTERS} parameters.`);
    }
    const where = readFilters(request, url);
    // An alternative without filters is left out, like any empty filter. It would otherwise let every row pass.
    const or = alternatives.map((each) => readAlternative(each, NO_URL)).filter((each) => each.length);
    const listed = [where, ...or].flat().map((each) => (each.operator === "in" ? each.values.length : 0));
    if (listed.reduce((sum, count) => sum + count, 0) > MAX_VALUES) {
      throw badRequest("TooManyFilters", "", `The lists of a query may have at most ${MAX_VALUES} values in all.`);
    }
    const search = hasSearch && request.search ? searchChoice(columns.searched, request.search) : [];
    const choices = [or, search].filter((choice) => choice.length);
    return choices.length ? { where, choices } : { where };
  };
}

function searchChoice(columns: readonly Column[], term: unknown): FilterChoice {
  checkFilterValue("search", term);
  return columns.map((column) => conditionsOf({ column, suffix: "Contains" }, term));
}

/** The names of the parameters that have no value. Those like `or[0][age]` are parts of another, which has been read. */
function emptyParameters(url: URLSearchParams): string[] {
  return [...url].flatMap(([name, text]) => (text || !name || /^or\[/i.test(name) ? [] : [name]));
}

/** Any parameter that is no filter, and is in neither of the two lists, is a 400. */
function filterReader(columns: readonly Column[], nonFilters: readonly string[], ignored: ReadonlySet<string>) {
  const declared = declaredFilters(columns);
  const find = columnFinder(columns);
  const skipped = new Set(nonFilters.map(foldName));
  const names = [...[...declared.values()].map(({ column, suffix }) => column.name + suffix), ...nonFilters];

  function resolve(name: string): ColumnFilter | undefined {
    const folded = foldName(name);
    if (skipped.has(folded)) return undefined;
    const filter = resolveFilter(name, find);
    if (filter || ignored.has(folded)) return filter;
    throw badRequest("UnknownFilter", name, `${quoted(name)} matches no column.${didYouMean(name, names)}`);
  }

  return (request: RequestFields, url: URLSearchParams): Condition[] => {
    const where = Object.entries(request).flatMap(([name, given]) => {
      const filter = given === undefined ? undefined : (declared.get(name) ?? resolve(name));
      if (!filter) return [];
      // Not knowing the filter's type, the binder may have taken `[a]` for a list.
      const texts = url.has(name) ? url.getAll(name) : ([given].flat() as (string | null)[]);
      const areItems = !url.has(name) && Array.isArray(given);
      const value = declared.has(name) ? given : parseFilterValue(name, filter, texts, areItems);
      if (value === undefined) return [];
      for (const each of [value].flat()) checkFilterValue(name, each);
      return conditionsOf(filter, value);
    });
    for (const name of new Set(emptyParameters(url))) {
      const filter = resolve(name);
      if (filter?.suffix === "" || filter?.suffix === "IsNull")
        where.push({ column: filter.column, operator: "isNull" });
      if (filter?.suffix === "NotEqualTo" || filter?.suffix === "IsNotNull") {
        where.push({ column: filter.column, operator: "isNotNull" });
      }
    }
    return where;
  };
}

/** Texts that `areItems` of a list are not split at their commas. */
function parseFilterValue(
  name: string,
  filter: ColumnFilter,
  texts: readonly (string | null)[],
  areItems: boolean,
): unknown {
  if (!texts.every((text) => text !== null))
    throw badRequest("ArgumentException", name, `${quoted(name)}: expected text or a list`);
  const schema = filterValueSchema(filter);
  if (!schema) {
    const reason = `${quoted(name)} cannot be used: that filter does not apply to the type of ${quoted(filter.column.name)}.`;
    throw badRequest("ArgumentException", name, reason);
  }
  const parameter = areItems && (filter.suffix === "In" || filter.suffix === "Between") ? "value[]" : "value";
  try {
    return fromQuery(
      z.object({ value: z.optional(schema) }),
      texts.map((text) => [parameter, text] as const),
    ).value;
  } catch (error) {
    if (!(error instanceof TextError)) throw error;
    throw badRequest(
      "ArgumentException",
      name,
      `${quoted(name)}: ${error.issues[0]?.message} (found ${quoted(texts.join())})`,
    );
  }
}

/** Refuses values that a database cannot take as parameters. It does so for every source, so that all agree. */
export function checkFilterValue(name: string, value: unknown): void {
  const year = value instanceof Date ? value.getUTCFullYear() : 1;
  const fault =
    typeof value === "string" && /[\0\p{Surrogate}]/u.test(value)
      ? "text without NUL characters or lone surrogates"
      : (year < 1 || year > 9999) && "a date in the years 1 to 9999";
  if (fault) throw badRequest("ArgumentException", name, `${quoted(name)}: expected ${fault}`);
}

function conditionsOf({ column, suffix }: ColumnFilter, value: unknown): Condition[] {
  const literal = (): string => (value as string).replace(/[\\%_]/g, "\\$&");
  const like = (pattern: string): Condition[] => [{ column, operator: "like", pattern }];
  switch (suffix) {
    case "In": {
      const values = value as Scalar[];
      return values.length ? [{ column, operator: "in", values }] : [];
    }
    case "Between":
      return (value as Scalar[]).map((bound, index) => ({ column, operator: index ? "<=" : ">=", value: bound }));
    case "StartsWith":
      return like(`${literal()}%`);
    case "Contains":
      return like(`%${literal()}%`);
    case "EndsWith":
      return like(`%${literal()}`);
    case "Like":
      return like(value as string);
    case "HasAll":
    case "HasAny":
      return [{ column, operator: suffix === "HasAll" ? "hasAll" : "hasAny", bits: BigInt(value as number) }];
    case "IsNull":
    case "IsNotNull":
      return [{ column, operator: (suffix === "IsNull") === value ? "isNull" : "isNotNull" }];
    default:
      return [{ column, operator: COMPARISONS[suffix], value: value as Scalar }];
  }
}
