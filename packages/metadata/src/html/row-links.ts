// Links from the rows of query results to a page for each.
import { fillRoute, type MessageInfo, type Route } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import type { Site } from "../site/site.js";
import { withParameters } from "./links.js";
import { html } from "./markup.js";
import type { JsonRecord, RowHeading } from "./tables.js";

/** Numbers the rows. A number leads to the route that gets its row by key, or else to the page of that row alone. */
export function rowLinks(site: Site, offset: number, query: MessageInfo, ctx: Context): RowHeading {
  const route = site.host.messages
    .flatMap((message) => (site.describes(message) ? message.routes : []))
    .find((each) => each.methods.includes("GET") && query.routes.some((list) => addsOnlyKeys(each, list)));
  return (row, index) => {
    const path = route && fillRoute(route, [...Object.entries(ctx.params), ...scalarsOf(row)])?.path;
    const url = path ? ctx.basePath + path : withParameters(ctx, { skip: offset + index || undefined, take: 1 });
    const number = offset + index + 1;
    return html`<a href="${url}" aria-label="Row ${number}">${number}</a>`;
  };
}

/** As `/orders/{id}` does to `/orders`. */
function addsOnlyKeys({ path }: Route, list: Route): boolean {
  return path.startsWith(list.path) && /^(\/\{[^{}*]+\})+$/.test(path.slice(list.path.replace(/\/$/, "").length));
}

function scalarsOf(row: JsonRecord): [string, string][] {
  return Object.entries(row).flatMap(([name, value]) =>
    typeof value === "string" || typeof value === "number" || typeof value === "boolean" ? [[name, `${value}`]] : [],
  );
}
