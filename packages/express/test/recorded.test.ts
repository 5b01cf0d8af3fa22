// Replays the requests that a real ServiceStack host was sent, by hand and by its .NET clients, and compares the answers.
import { readFileSync } from "node:fs";
import { ErrorResponse } from "@aerogram/contract";
import { listOf } from "@aerogram/text";
import { beforeAll, expect, test } from "vitest";
import { recordedHost } from "./recorded-service.js";
import { request, serve } from "./support.js";

const transcripts = JSON.parse(
  readFileSync(new URL("../../client/test/fixtures/http-transcripts.json", import.meta.url), "utf8"),
);
const DOTNET = { "User-Agent": "ServiceStack .NET Client 5.10" };

const recorded = [
  ...transcripts.exchanges,
  ...transcripts.clientCalls
    .filter(({ answeredBy }) => answeredBy === "host")
    .flatMap((call) =>
      call.exchanges.map(({ request, response }) => ({
        ...call,
        response,
        request: { ...request, headers: { ...request.headers, ...DOTNET } },
      })),
    ),
].filter(({ host }) => host === "core" || host === "errors");

const masked = { status: 500, text: expect.stringContaining("InternalServerError") };
const hello = { status: 200, text: '{"Result":"Hello, World!"}' };

/** Where we differ on purpose, and what we answer instead. docs/guides/servicestack.md gives the reasons. */
const DIFFERENCES = {
  "accept-anything": hello,
  "accept-q-values": { text: 'Result\r\n"Hello, World!"\r\n' },
  jsonp: hello,
  "reply-body-format-differs": { text: 'Result\r\n"Hello, World!"\r\n' },
  "reply-unknown-operation": { status: 404 },
  "route-case-and-escapes": { text: '{"Result":"Hello, Jörg M+x!"}' },
  "route-not-found": { status: 404, text: expect.stringContaining("Cannot GET /nope") },
  "route-wrong-verb": { status: 405, headers: { allow: "GET, HEAD, PUT, DELETE" } },
  "action-wrong-verb": { status: 200, text: '{"Id":1,"Name":"Ann","Tags":["a","b"]}' },
  "precedence-path-query-body": { text: '{"Id":1,"Name":"query","Tags":["body"]}' },
  "precedence-predefined-route": { text: '{"Id":2,"Name":"query","Tags":["body"]}' },
  "body-xml-no-namespace": hello,
  "body-xml-out-of-order": { text: '{"Id":4,"Name":"n"}' },
  "error-csv-envelope": { status: 400, text: expect.stringContaining("ArgumentException") },
  "error-500-json": masked,
  "error-500-jsv": masked,
  "error-500-csv": masked,
  "error-500-xml": masked,
  "oneway-failing": masked,
  "string-response": { text: 'a,"b"', headers: { "content-type": "text/plain; charset=utf-8" } },
  "json-get-string": { text: 'a,"b"' },
};

const host = recordedHost();
let url;
beforeAll(async () => void (url = await serve(host)));

/** What an answer means, read by the message's schema. */
function meaningOf({ operation, request }, status, headers, text) {
  const type = host.contentTypes.get(headers["content-type"] ?? "");
  const { response } = host.messages.find(({ name }) => name === operation);
  const completed = Number(headers["x-autobatch-completed"] ?? 0);
  if (status >= 400) {
    const { errorCode, errors } = type.codec(ErrorResponse).decode(text).responseStatus;
    // ServiceStack names the parameter of an ArgumentException, and no field for a body that it cannot read.
    const fields = errorCode.endsWith("Exception") ? [] : errors.map((error) => [error.fieldName, error.errorCode]);
    return { status, format: type.name, errorCode, fields, completed };
  }
  if (status === 204 || !response) return { status, completed };
  const schema = /(\[\]|%5D)$/.test(request.path) ? listOf(response) : response;
  const filename = /filename="?(\w+)/.exec(headers["content-disposition"])?.[1];
  return { status, format: type.name, value: type.codec(schema).decode(text), filename, completed };
}

test("the recordings are all there, and every difference names one", () => {
  expect(recorded.length).toBeGreaterThan(110);
  expect(recorded.map(({ id }) => id)).toEqual(expect.arrayContaining(Object.keys(DIFFERENCES)));
});

test.each(recorded.map((each) => [each.id, each]))("%s", async (id, each) => {
  const ours = await request(url, each.request);
  if (DIFFERENCES[id]) return expect(ours).toMatchObject(DIFFERENCES[id]);
  const { status, headers = {}, body } = each.response;
  const theirs = meaningOf(each, status, Object.fromEntries(new Headers(headers)), body);
  expect(meaningOf(each, ours.status, ours.headers, ours.text)).toEqual(theirs);
});
