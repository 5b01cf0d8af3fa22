// A stand-in for ServiceStack 10.1 that has no logic of its own: it answers a request only if that one was recorded.
import type { IncomingHttpHeaders } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { listen } from "../support/serve.js";
import recording from "./fixtures/servicestack-10.json" with { type: "json" };

export const ROUTING_MODES = ["endpoint", "classic"];

/** The stand-in is mounted here too. Under it every URL is too long, so short recorded values can be sent as long ones. */
export const LONG_PATH = `/${"x".repeat(2000)}`;

/** What the server was seen to care about. It ignores letter case, and the order of parameters. */
function keyOf(method: string, path: string, headers: IncomingHttpHeaders, body = ""): string {
  const { pathname, searchParams } = new URL(path, "http://localhost");
  searchParams.sort();
  const hasToken = /Bearer <access-token>|ss-tok=<access-token>/.test(`${headers.authorization} ${headers.cookie}`);
  const isForm = headers["content-type"]?.includes("urlencoded") ?? false;
  const verb = headers["x-http-method-override"];
  const signedIn = pathname.includes("Secure") && hasToken;
  return JSON.stringify([method, verb, pathname, [...searchParams], isForm, body, signedIn]).toLowerCase();
}

const exchanges = new Map(
  recording.exchanges.map((exchange) => {
    const { method, path, headers, body } = exchange.request;
    return [keyOf(method, path, Object.fromEntries(new Headers(headers)), body), exchange];
  }),
);

/**
 * `?format=` changes the answer's format alone. So such a request is answered as its twin was: the recording of the
 * same values in JSON.
 */
const JSON_TWINS = {
  "types-csv": "types-json",
};

/** Spellings that were seen to be answered like a recording, but have none of their own. */
const LIKE_RECORDED = [
  ["api-bare-json", "/api/Divide.json", '{"a":4,"b":2,"label":"x"}'],
  ["oneway-as-plain-call", "/api/Notify.csv", "Text\r\na\r\n"],
  ["oneway-as-plain-call", "/api/Notify.jsv", "{text:a}"],
];

const byId = (id) => recording.exchanges.find((exchange) => exchange.id === id);
for (const [id, path, body] of LIKE_RECORDED) exchanges.set(keyOf("POST", path, {}, body), byId(id));

/** Serves until the test ends. `answered` lists the recordings that were used. */
export async function recordedServiceStack(mode: string) {
  const answered: string[] = [];
  const { url, close } = await listen((req, res) => void respond(req, res));
  async function respond(req, res) {
    const body = await text(req);
    req.url = req.url.replace(LONG_PATH, "");
    const find = (path) => exchanges.get(keyOf(req.method, path, req.headers, body));
    const twin = body
      ? byId(JSON_TWINS[find(req.url.replace("?format=json", ""))?.id])
      : find(req.url.replace(".jsv?format=json", ".json"));
    const exchange = find(req.url) ?? twin;
    if (!exchange) return res.writeHead(501).end(`Not recorded: ${req.url} ${body}`);
    answered.push(exchange.id);
    const {
      status,
      headers,
      body: answer,
    } = mode === "classic" && exchange.classic !== "same" ? exchange.classic : exchange.response;
    const cookies = headers["Set-Cookie"]?.map((cookie) =>
      cookie.replace("<future>", "Fri, 01 Jan 2100 00:00:00 GMT").replace("<past>", "Thu, 01 Jan 2015 00:00:00 GMT"),
    );
    return res.writeHead(status, { ...headers, ...(cookies && { "Set-Cookie": cookies }) }).end(answer);
  }
  onTestFinished(close);
  return { url, answered };
}
