// Gives each file and table its path and its message names.
import type { MessageInfo } from "@aerogram/contract";
import type { AppHost } from "@aerogram/server";
import { CommandError, EXIT } from "../common/errors.js";
import { titleOf } from "../common/title.js";

/** What is served at one path. */
export interface ServedRows {
  readonly name: string;
  readonly summary: string;
}

/** The characters replaced would mean something else in a route. */
export function routeNameOf(name: string): string {
  return name.trim().replace(/[{}*?#/]/g, "_");
}

/** Returns the route and the title of a new resource. Throws if the route is taken. */
export function claimRoute(host: AppHost, name: string, kind: "files" | "tables"): { route: string; title: string } {
  const route = `/${name}`;
  if (host.messages.some(({ routes }) => routes.some(({ path }) => path.toLowerCase() === route.toLowerCase()))) {
    const remedy = kind === "files" ? "rename one" : "leave one out with --exclude";
    throw new CommandError(`two ${kind} would be served at ${route}; ${remedy}`, EXIT.usage);
  }
  const isTaken = (title: string): boolean =>
    host.messages.some((message) => message.name.toLowerCase() === `query${title.toLowerCase()}`);
  return { route, title: titleOf(name, isTaken) };
}

export function nameDownloads(host: AppHost, query: MessageInfo, name: string): void {
  host.filter(query, "request", (_, ctx) => {
    ctx.filename = name;
  });
}
