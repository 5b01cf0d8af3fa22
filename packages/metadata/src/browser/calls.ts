// From a form's value to an HTTP request, and to the code that makes the same call.
/** @import { Subject } from "../explorer/console.js" */
/** @import { Entry, Value } from "./values.js" */
import { NULL, object } from "./values.js";

/**
 * @typedef {object} HttpCall
 * @property {string} method
 * @property {string} url
 * @property {Record<string, string>} headers
 * @property {string} [body]
 * @property {boolean} [isBase64] Whether the body stands for bytes.
 */

/**
 * @param {Subject} subject
 * @param {Value | undefined} value
 * @param {string} format That of the response.
 * @returns {HttpCall}
 */
export function callOf(subject, value, format) {
  const { method, body: bodyKey } = subject;
  const entries = value?.entries ?? [];
  const headers = { "Content-Type": "application/json" };
  const member = method === "GET" ? undefined : entries.find(({ key }) => key === bodyKey);
  if (member) {
    const url = urlOf(
      subject,
      entries.filter((entry) => entry !== member),
      format,
    ).withQuery;
    if (shapeOf(subject, member)?.kind !== "bytes") return { method, url, headers, body: member.value.json };
    const raw = { "Content-Type": "application/octet-stream" };
    return { method, url, headers: raw, body: member.value.param, isBase64: true };
  }

  const { bare, withQuery, rest } = urlOf(subject, entries, format);
  // A query has no way to tell null from absent, nor to hold a request that is no object.
  const losesNull = entries.some((entry) => entry.value === NULL && shapeOf(subject, entry)?.optional);
  const fitsQuery = !losesNull && (!value || value.entries !== undefined);
  const lacksBody = method === "GET" ? fitsQuery : bodyKey !== undefined || (method === "DELETE" && fitsQuery);
  if (lacksBody) return { method, url: withQuery, headers: {} };
  const body = value?.entries ? object(rest).json : value?.json;
  if (method !== "GET") return { method, url: bare, headers, body };
  return { method: "POST", url: bare, headers: { ...headers, "X-Http-Method-Override": "GET" }, body };
}

/**
 * The declared route that takes the most members, or else the predefined one.
 * @param {Subject} subject
 * @param {Entry[]} entries
 * @param {string} format
 */
export function urlOf({ basePath, name, routes, request }, entries, format) {
  // Such a member takes `?format=` for itself.
  const hasFormat = "members" in request && request.members.some(({ wireName }) => /^format$/i.test(wireName));
  const choosesByPath = hasFormat && format !== "json";
  const filled = (choosesByPath ? [] : routes).flatMap((route) => fill(route.path, entries) ?? []);
  const predefined = { path: `/api/${encodeURIComponent(name)}${choosesByPath ? `.${format}` : ""}`, rest: entries };
  const { path, rest } = filled.sort((a, b) => a.rest.length - b.rest.length)[0] ?? predefined;

  const chosen = format === "json" || choosesByPath ? [] : [`format=${encodeURIComponent(format)}`];
  const params = rest.flatMap(({ name, value }) =>
    value === NULL ? [] : [name, value.param].map(encodeURIComponent).join("="),
  );
  const url = (/** @type {string[]} */ query) =>
    location.origin + basePath + path + (query.length ? `?${query.join("&")}` : "");
  return { bare: url(chosen), withQuery: url([...params, ...chosen]), rest };
}

/**
 * Nothing if a variable has no value, or one that a path might not deliver unchanged.
 * @param {string} template
 * @param {Entry[]} entries
 */
function fill(template, entries) {
  let rest = entries;
  let fits = true;
  const path = template.replace(/\{([^{}*]+)(\*?)\}(?=(.?))/g, (_, variable, wildcard, next) => {
    const entry = entries.find(({ name }) => name.toLowerCase() === variable.toLowerCase());
    const text = entry?.value.param ?? "";
    const segments = wildcard ? text.split("/") : [text];
    const isCut = next === "/" ? false : text.includes(next || ".");
    if (isCut || segments.some((segment) => /^\.{0,2}$/.test(segment))) fits = false;
    rest = rest.filter((other) => other !== entry);
    return segments.map(encodeURIComponent).join("/");
  });
  return fits ? { path, rest } : undefined;
}

/**
 * @param {Subject} subject
 * @param {Entry} entry
 */
function shapeOf({ request }, { key }) {
  return "members" in request ? request.members.find((member) => member.key === key)?.shape : undefined;
}

/** @param {HttpCall} call */
export function curlOf({ method, url, headers, body, isBase64 }) {
  const lines = [
    [
      "curl",
      ...(/[[\]{}]/.test(url) ? ["--globoff"] : []),
      ...(method === "GET" ? [] : ["-X", method]),
      quoted(url),
    ].join(" "),
    ...Object.entries(headers).map(([name, text]) => `-H ${quoted(`${name}: ${text}`)}`),
    ...(body === undefined ? [] : [isBase64 ? "--data-binary @-" : `-d ${quoted(body)}`]),
  ];
  return (isBase64 ? `echo ${quoted(body ?? "")} | base64 -d | ` : "") + lines.join(" \\\n  ");
}

/**
 * @param {Subject} subject
 * @param {Value | undefined} value
 * @param {string} token
 */
export function typeScriptOf({ basePath, identifier }, value, token) {
  const options = token ? `, { bearerToken: ${JSON.stringify(token)} }` : "";
  const request = `${identifier}(${!value || value.code === "{}" ? "" : value.code})`;
  return [
    'import { JsonServiceClient } from "@aerogram/client";',
    `import { ${identifier} } from "./messages.js";`,
    "",
    `const client = new JsonServiceClient(${JSON.stringify(location.origin + basePath)}${options});`,
    `const response = await client.send(${request.length > 40 ? `\n  ${request},\n` : request});`,
  ].join("\n");
}

/** @param {string} text As one word of a POSIX shell. */
function quoted(text) {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
