// The curl command and the TypeScript that make the same call as the form.
import type { ExploredMessage } from "../model/explored-message.js";
import type { HttpCall, MultipartPart } from "./calls.js";
import type { FormValue } from "./values.js";

export function curlSnippet({ method, url, headers, body, isBase64, file, form = [], isLive }: HttpCall): string {
  const lines = [
    [
      "curl",
      ...(isLive ? ["--no-buffer"] : []),
      ...(/[[\]{}]/.test(url) ? ["--globoff"] : []),
      ...(method === "GET" ? [] : ["-X", method]),
      shellQuote(url),
    ].join(" "),
    ...Object.entries(headers).map(([name, text]) => `-H ${shellQuote(`${name}: ${text}`)}`),
    ...(body === undefined ? [] : [isBase64 ? "--data-binary @-" : `-d ${shellQuote(body)}`]),
    ...(file ? [`--data-binary ${shellQuote(`@${file.name}`)}`] : []),
    ...form.map(curlPart),
  ];
  return (isBase64 ? `echo ${shellQuote(body ?? "")} | base64 -d | ` : "") + lines.join(" \\\n  ");
}

/** `-F` would take some texts for the names of files to read. */
function curlPart([name, value]: MultipartPart): string {
  if (typeof value === "string") return `--form-string ${shellQuote(`${name}=${value}`)}`;
  const path = `"${value.name.replace(/["\\]/g, "\\$&")}"`;
  return `-F ${shellQuote(`${name}=@${path}${value.type && `;type=${value.type}`}`)}`;
}

export function typeScriptSnippet(
  { basePath, identifier, isLive }: ExploredMessage,
  value: FormValue | undefined,
  token: string,
): string {
  const options = token ? `, { bearerToken: ${JSON.stringify(token)} }` : "";
  const request = `${identifier}(${!value || value.code === "{}" ? "" : value.code})`;
  const argument = request.length > 40 ? `\n  ${request},\n` : request;
  return [
    'import { JsonServiceClient } from "@aerogram/client";',
    `import { ${identifier} } from "./messages.js";`,
    "",
    `const client = new JsonServiceClient(${JSON.stringify(location.origin + basePath)}${options});`,
    isLive
      ? `for await (const event of client.subscribe(${argument})) console.log(event);`
      : `const response = await client.send(${argument});`,
  ].join("\n");
}

/** Quotes text as one word of a POSIX shell. */
function shellQuote(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}
