/** The verbs that a message can declare. HEAD goes with GET. */
export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** A declared route, such as `GET /todos/{id}`. */
export interface Route {
  readonly methods: readonly Method[];
  /** The template, with `{name}` for one segment and `{name*}` for any number. */
  readonly path: string;
  /** The names of the variables, in order and without `*`. */
  readonly variables: readonly string[];
}

/** A route with values in place of its variables. */
export interface FilledRoute {
  /** Percent-encoded. */
  readonly path: string;
  /** The parameters that the path did not take. */
  readonly rest: [name: string, text: string][];
}

export const METHODS: readonly Method[] = ["GET", "POST", "PUT", "PATCH", "DELETE"];
const VARIABLE = /\{([^{}/*]+)(\*?)\}/g;

/** Reads `"GET,POST /path/{name}"`. A route that names no verb takes `fallback`, which is every verb by default. */
export function parseRoute(text: string, fallback: readonly Method[] = METHODS): Route {
  const start = text.indexOf("/");
  const path = text.slice(start).trim();
  const verbs = text
    .slice(0, start)
    .toUpperCase()
    .match(/[^\s,]+/g) as Method[] | null;
  if (start < 0 || verbs?.some((verb) => !METHODS.includes(verb)) || /[{}*?#]/.test(path.replace(VARIABLE, ""))) {
    throw new TypeError(`"${text}" is not a route like "GET /todos/{id}" or "GET,POST /files/{path*}"`);
  }
  return { methods: verbs ?? fallback, path, variables: Array.from(path.matchAll(VARIABLE), (match) => match[1]!) };
}

/**
 * Puts parameters, as `toParams` returns them, into a route's path. Returns nothing if a variable has no value, or one
 * that the path would not deliver unchanged: an empty or dot segment, or an ending that reads as a format's suffix.
 */
export function fillRoute(route: Route, params: readonly [name: string, text: string][]): FilledRoute | undefined {
  const rest = [...params];
  let fits = true;
  const path = route.path.replace(VARIABLE, (whole, name: string, wildcard: string, at: number) => {
    const index = rest.findIndex(([key]) => key.toLowerCase() === name.toLowerCase());
    const text = index < 0 ? "" : rest.splice(index, 1)[0]![1];
    const segments = wildcard ? text.split("/") : [text];
    // What follows in the template ends the value. At the end of the path, a dot would begin a format's suffix.
    const next = route.path[at + whole.length];
    const isCut = next ? next !== "/" && text.includes(next) : /\.[\w-]+$/.test(text);
    if (isCut || segments.some((segment) => /^\.{0,2}$/.test(segment))) fits = false;
    return segments.map(encodeURIComponent).join("/");
  });
  return fits ? { path, rest } : undefined;
}
