import type { Route } from "@aerogram/contract";
import type { Undo } from "../types/undo.js";

/** What a path leads to. */
export interface RouteMatch<Value> {
  readonly value: Value;
  /** The route's variables, with their values still percent-encoded. */
  readonly params: readonly { readonly name: string; readonly text: string }[];
  /** What the route's last segment is. */
  readonly ending: "fixed" | "variable" | "wildcard";
}

interface RouteEntry<Value> {
  readonly value: Value;
  readonly route: Route;
  readonly owner: string;
}

/** One place in the tree of routes. Its branches are tried in the order of their declaration here. */
class Branch<Value> {
  readonly literals = new Map<string, Branch<Value>>();
  /** Segments that mix text and variables, by their pattern's source. */
  readonly mixed = new Map<string, Branch<Value>>();
  variable: Branch<Value> | undefined;
  wildcard: Branch<Value> | undefined;
  readonly entries = new Map<string, RouteEntry<Value>>();

  constructor(
    readonly ending: RouteMatch<Value>["ending"],
    readonly pattern?: RegExp,
  ) {}
}

/** Narrows and observes a search for a route. */
export interface RouteSearch<Value> {
  /** Routes whose values fail this test are passed over. */
  readonly only?: ((value: Value) => boolean) | undefined;
  /** Called for each route that matches the path but not the verb. */
  readonly onOtherVerb?: (value: Value, route: Route) => void;
}

/** Finds routes by path. Literals ignore case and beat variables, which beat wildcards. Empty segments do not count. */
export class Router<Value> {
  readonly #root = new Branch<Value>("fixed");
  /** The routes without variables, by their path as declared. */
  readonly #plain = new Map<string, Branch<Value>>();

  /** Adds all of the routes, or throws and adds none. */
  add(routes: readonly Route[], value: Value, owner: string): Undo {
    const added: [Branch<Value>, string][] = [];
    const undo = () => added.forEach(([branch, method]) => branch.entries.delete(method));
    try {
      for (const route of routes) {
        const branch = this.#branchOf(route, owner);
        for (const method of new Set(route.methods)) {
          const rival = branch.entries.get(method);
          if (rival)
            throw new Error(
              `${method} ${route.path} of ${owner} is already taken by ${rival.route.path} of ${rival.owner}`,
            );
          branch.entries.set(method, { value, route, owner });
          added.push([branch, method]);
        }
      }
    } catch (error) {
      undo();
      throw error;
    }
    return undo;
  }

  /** The fast path: finds a route without variables whose path is spelled exactly so. */
  exact(method: string, path: string): Value | undefined {
    return this.#plain.get(path)?.entries.get(method)?.value;
  }

  match(method: string, path: string, search: RouteSearch<Value>): RouteMatch<Value> | undefined {
    return new RouteWalk(method, segmentsOf(path), search).from(this.#root, 0, []);
  }

  #branchOf({ path, variables }: Route, owner: string): Branch<Value> {
    const segments = segmentsOf(path);
    const wildcards = segments.filter((segment) => segment.includes("*"));
    if (wildcards.length > 1 || wildcards.some((segment) => !/^\{[^{}]+\}$/.test(segment)) || path.includes("}{")) {
      throw new Error(
        `${path} of ${owner} is ambiguous: text must part variables, and one whole segment may be {name*}`,
      );
    }
    const branch = segments.reduce(addBranch<Value>, this.#root);
    if (!variables.length) this.#plain.set(path, branch);
    return branch;
  }
}

type Texts = readonly string[];

/** One search of the tree, which goes back and tries the next branch wherever one leads to no route. */
class RouteWalk<Value> {
  constructor(
    private readonly method: string,
    private readonly segments: readonly string[],
    private readonly search: RouteSearch<Value>,
  ) {}

  /** @param texts The values of the variables on the way to the branch. */
  from(branch: Branch<Value>, at: number, texts: Texts): RouteMatch<Value> | undefined {
    const found = at < this.segments.length ? this.#step(branch, at, texts) : this.#arrive(branch, texts);
    return found ?? (branch.wildcard && this.#throughWildcard(branch.wildcard, at, texts));
  }

  #step({ literals, mixed, variable }: Branch<Value>, at: number, texts: Texts): RouteMatch<Value> | undefined {
    const segment = this.segments[at]!;
    const literal = literals.size ? literals.get(decodeLeniently(segment).toLowerCase()) : undefined;
    let found = literal && this.from(literal, at + 1, texts);
    if (found) return found;
    for (const branch of mixed.values()) {
      const parts = branch.pattern?.exec(segment)?.slice(1);
      if ((found = parts && this.from(branch, at + 1, [...texts, ...parts]))) return found;
    }
    return variable && this.from(variable, at + 1, texts.length ? [...texts, segment] : [segment]);
  }

  #throughWildcard(branch: Branch<Value>, at: number, texts: Texts): RouteMatch<Value> | undefined {
    const { segments } = this;
    // The text is joined only for a match, so that a long path costs no more than its length.
    const withGap = [...texts, ""];
    for (let end = at; end <= segments.length; end++) {
      const found = this.from(branch, end, withGap);
      if (!found) continue;
      const taken = segments.slice(at, end).join("/");
      const params = found.params.map(({ name, text }, n) => ({ name, text: n === texts.length ? taken : text }));
      return { ...found, params };
    }
    return undefined;
  }

  #arrive({ entries, ending }: Branch<Value>, texts: Texts): RouteMatch<Value> | undefined {
    const { only, onOtherVerb } = this.search;
    const entry = entries.get(this.method);
    if (!entry) {
      for (const { value, route } of entries.values()) onOtherVerb?.(value, route);
      return undefined;
    }
    if (only && !only(entry.value)) return undefined;
    const params = entry.route.variables.map((name, at) => ({ name, text: texts[at] ?? "" }));
    return { value: entry.value, ending, params };
  }
}

function addBranch<Value>(branch: Branch<Value>, segment: string): Branch<Value> {
  if (segment.endsWith("*}")) return (branch.wildcard ??= new Branch("wildcard"));
  if (/^\{[^{}]+\}$/.test(segment)) return (branch.variable ??= new Branch("variable"));
  const pattern = segment.includes("{") ? patternOf(segment) : undefined;
  const [branches, key] = pattern
    ? [branch.mixed, pattern.source]
    : [branch.literals, decodeLeniently(segment).toLowerCase()];
  if (!branches.has(key))
    branches.set(key, new Branch(segment.includes(".") || !segment.endsWith("}") ? "fixed" : "variable", pattern));
  return branches.get(key)!;
}

/** A variable runs up to the character that follows it in the template, so matching never backtracks. */
function patternOf(segment: string): RegExp {
  const texts = segment.split(/\{[^{}]+\}/).map(encodeURI);
  const escape = (text: string) => text.replace(/\W/g, "\\$&");
  const parts = texts.map((text, at) => (at === 0 ? "" : text ? `([^${escape(text[0]!)}]+)` : "(.+)") + escape(text));
  return new RegExp(`^${parts.join("")}$`, "i");
}

function segmentsOf(path: string): string[] {
  const segments: string[] = [];
  for (let start = 0, end = 0; start < path.length; start = end + 1) {
    end = path.indexOf("/", start);
    if (end < 0) end = path.length;
    if (end > start) segments.push(path.slice(start, end));
  }
  return segments;
}

/** Text that is not well encoded stays as it is, and so matches nothing. */
export function decodeLeniently(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}
