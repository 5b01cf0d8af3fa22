// The reference part of a message's page: routes, fields, errors and types.
import { liveEventOf, type MessageInfo, type Route } from "@aerogram/contract";
import type { Context } from "@aerogram/server";
import { type Check, withFileReferences } from "@aerogram/text";
import { typeText } from "../codegen/type-text.js";
import { type HtmlContent, html, joinHtml } from "../html/markup.js";
import { verbBadge } from "../html/page.js";
import {
  formatsForSchema,
  isAlwaysPresent,
  isScalarShape,
  predefinedRoute,
  reachableTypes,
  returnsFile,
} from "../model/inspect.js";
import type { Api, ApiOperation, NamedType, ScalarShape, ShapeField, ValueShape } from "../model/shape.js";
import type { Site } from "../site/site.js";

/** The rest are folded away, since a query has dozens of filters. */
const FIELDS_SHOWN = 14;

/** Whether a kind is named beside its TypeScript type, which does not show it. */
const NEEDS_NOTE: Record<ScalarShape["kind"], boolean> = {
  string: false,
  decimal: true,
  number: false,
  integer: true,
  duration: true,
  bigint: false,
  boolean: false,
  date: false,
  bytes: false,
  file: false,
};

export function showRoute({ methods, path }: Route, { basePath }: Context): HtmlContent {
  return html`<p class="request">${joinHtml(methods.map(verbBadge), " ")} <code>${basePath}${path}</code></p>`;
}

/** The formats that can carry a message's response, or its request if it has no response. */
export function formatNames({ host }: Site, { request, response }: MessageInfo): string[] {
  if (liveEventOf({ response })) return ["server-sent events"];
  const carrying = formatsForSchema(host, withFileReferences(response ?? request));
  const types = host.contentTypes.list().filter((type) => ("codec" in type ? carrying.includes(type) : response));
  return types.map(({ name }) => name);
}

export function showReference(site: Site, operation: ApiOperation, ctx: Context): HtmlContent {
  const { api } = site;
  const { message, request, response, outcomes, takesFiles } = operation;
  const batch: Route = { methods: ["POST"], path: `/api/${message.name}[]`, variables: [] };
  const isPredefined = site.host.hasPredefinedRoutes(message);
  const hasBatch = isPredefined && !!outcomes;
  const routes = [...message.routes, ...(isPredefined ? [predefinedRoute(message)] : []), ...(hasBatch ? [batch] : [])];
  const formats = returnsFile(api, operation)
    ? "The response is a file"
    : `In ${formatNames(site, message).join(", ")}`;
  const types = reachableTypes(api, [request, response]).reverse();
  const errors = Object.entries(message.errors).map(([code, status]) => html`<li><code>${status}</code> ${code}</li>`);
  return html`
    <h2>Routes</h2>
    <div class="sheet padded">
      ${routes.map((route) => showRoute(route, ctx))}
      <p class="note">${formats}.${takesFiles && message.body === undefined && " The request is a multipart form."}${hasBatch && " The route that ends in [] takes a batch."}</p>
    </div>
    <h2>Request</h2>
    ${showShape(api, request)}
    <h2>${operation.isLive ? "Each event" : "Response"}</h2>
    ${response ? showShape(api, response) : html`<p class="sheet padded">Nothing.</p>`}
    ${errors.length > 0 && html`<h2>Errors</h2><ul class="sheet padded errors">${errors}</ul>`}
    ${types.length > 0 && html`<h2>Types</h2>${types.map((type) => showType(api, type))}`}`;
}

function showType(api: Api, { name, shape, tag }: NamedType): HtmlContent {
  return html`
    <h3 id="type-${name}"><code>${name}</code></h3>
    ${shape.description && html`<p class="note">${shape.description}</p>`}
    ${tag?.always && html`<p class="note">A union names it with <code>__type: ${tag.name}</code>.</p>`}
    ${showShape(api, shape)}`;
}

function showShape(api: Api, shape: ValueShape): HtmlContent {
  if (shape.kind !== "object") return html`<p class="sheet padded">${showTypeText(api, shape)}</p>`;
  const { fields, rest } = shape;
  if (!fields.length && !rest) return html`<p class="sheet padded">No fields.</p>`;
  const list = (some: readonly ShapeField[]) =>
    html`<dl class="fields">${some.map((each) => showField(api, each))}</dl>`;
  const shown = fields.length > FIELDS_SHOWN + 2 ? FIELDS_SHOWN : fields.length;
  const more = fields.slice(shown);
  return html`
    <div class="sheet">
      ${shown > 0 && list(fields.slice(0, shown))}
      ${more.length > 0 && html`<details><summary>${more.length} more fields</summary>${list(more)}</details>`}
      ${rest && html`<p class="note padded">Any other field is ${showTypeText(api, rest)}.</p>`}
    </div>`;
}

function showField(api: Api, { name, shape }: ShapeField): HtmlContent {
  const format = "format" in shape ? shape.format : undefined;
  const rules = [
    ...(format ? [format] : []),
    ...(isScalarShape(shape) && NEEDS_NOTE[shape.kind] ? [shape.kind] : []),
    // The pattern behind a format such as `email` is too long to be useful.
    ...(shape.checks ?? [])
      .filter(({ kind }) => kind !== "pattern" || !format)
      .map((check) => describeCheck(shape, check)),
    ...(shape.kind === "file" ? describeFile(shape) : []),
    ...(shape.defaultValue === undefined ? [] : [`default ${JSON.stringify(shape.defaultValue)}`]),
  ];
  return html`
    <div>
      <dt><code>${name}</code>${isAlwaysPresent(shape) && html` <span class="required">required</span>`}</dt>
      <dd>
        ${showTypeText(api, shape)}${rules.length > 0 && html` <span class="note">${rules.join(", ")}</span>`}
        ${shape.description && html`<p>${shape.description}</p>`}
      </dd>
    </div>`;
}

function showTypeText(api: Api, shape: ValueShape): HtmlContent {
  const names = new Set(reachableTypes(api, [shape]).map(({ name }) => name));
  const words = typeText(api, shape, "program").split(/("(?:[^"\\]|\\.)*"|\p{ID_Continue}+)/u);
  const linked = words.map((word) => (names.has(word) ? html`<a href="#type-${word}">${word}</a>` : word));
  const labels = shape.kind === "enum" ? shape.choices.flatMap(({ name }) => name ?? []) : [];
  return html`<code class="type">${linked}</code>${labels.length > 0 && ` (${labels.join(", ")})`}`;
}

function describeFile({ file }: ScalarShape): string[] {
  const bound = (sign: string, bytes?: number) => (bytes === undefined ? [] : [`${sign} ${bytes} bytes`]);
  return [...(file?.mediaTypes ?? []), ...bound("≥", file?.minBytes), ...bound("≤", file?.maxBytes)];
}

function describeCheck({ kind }: ValueShape, check: Check): string {
  if (check.kind === "pattern") return `matches ${String(check.value)}`;
  const value = check.value instanceof Date ? check.value.toISOString() : String(check.value);
  const sign = check.kind.startsWith("min") ? [">", "≥"] : ["<", "≤"];
  if ("inclusive" in check) return `${sign[Number(check.inclusive)]} ${value}`;
  return `${sign[1]} ${value} ${kind === "string" ? "character" : "item"}${value === "1" ? "" : "s"}`;
}
