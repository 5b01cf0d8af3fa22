/** Returns the status and the text of a response. */
export async function answer(pending: Promise<Response>) {
  const response = await pending;
  return [response.status, await response.text()];
}

export function withJson(method: string, body: unknown, headers?: Record<string, string>): RequestInit {
  return { method, body: JSON.stringify(body), headers: { "content-type": "application/json", ...headers } };
}

/** Stands in for a YAML library. JSON is YAML too, and the comment shows that this was used. */
export const YAML = {
  stringify: (data) => `# yaml\n${JSON.stringify(data)}`,
  parse: (text) => JSON.parse(text.replace("# yaml\n", "")),
};
