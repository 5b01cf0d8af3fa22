// What ServiceStack's current .NET clients send, and what they need to be sent.
import { ErrorResponse, message, ResponseStatus, ServiceError } from "@aerogram/contract";
import { wire } from "@aerogram/text";
import { fromXml } from "@aerogram/text/xml";
import { beforeAll, describe, expect, test } from "vitest";
import * as z from "zod";
import { quietHost, serve } from "./support.js";

const { host } = quietHost();
let url;
beforeAll(async () => void (url = await serve(host)));
const post = (path, body, type) => fetch(url + path, { method: "POST", body, headers: { "content-type": type } });

describe("a TimeOnly", () => {
  const Opens = z.object({ opens: z.iso.time() });
  host.handle(message("Hours", { route: "GET,POST /hours", request: Opens, response: Opens }), (hours) => hours);

  test.each([
    ["PT13H45M10S", "13:45:10"],
    ["PT9H", "09:00:00"],
    ["PT0S", "00:00:00"],
    ["PT1M0.25S", "00:01:00.25"],
  ])("%s is read as %s", async (sent, opens) => {
    expect(await (await post("/hours", `{"Opens":"${sent}"}`, "application/json")).json()).toEqual({ opens });
    expect(await (await post("/hours.json", `Opens\r\n${sent}\r\n`, "text/csv")).json()).toEqual({ opens });
    expect(await (await fetch(`${url}/hours?opens=${sent}`)).json()).toEqual({ opens });
  });

  test("of more than a day is refused", async () => {
    expect((await fetch(`${url}/hours?opens=PT25H`)).status).toBe(400);
  });
});

describe("the name of an upload", () => {
  host.handle(message("Attach", { response: z.string() }), (_, ctx) => ctx.files[0].filename);
  const word = (text) => `=?utf-8?B?${Buffer.from(text).toString("base64")}?=`;

  test.each([
    [word("reçu mars.pdf"), "reçu mars.pdf"],
    ["=?utf-8?B?w6k/LnR4dMO/?=", "é?.txtÿ"],
    [word("C:\\été\\../a.txt"), "a.txt"],
    ["=?ISO-8859-1?q?caf=E9_noir.txt?=", "café noir.txt"],
    ["=?utf-8?Q?a=C3?= =?UTF-8?Q?=A9.txt?=", "aé.txt"],
    ["=?unknown?B?YQ==?=", "=?unknown?B?YQ==?="],
    ["=?utf-8?Q?=E9?=", "=?utf-8?Q?=E9?="],
    ["dir/résumé 1.pdf", "résumé 1.pdf"],
  ])("%s is %s", async (sent, expected) => {
    const body = `--B\r\nContent-Disposition: form-data; name=doc; filename="${sent}"\r\n\r\nhello\r\n--B--`;
    expect(await (await post("/api/Attach", body, 'multipart/form-data; boundary="B"')).text()).toBe(expected);
  });
});

describe("an error in XML", () => {
  const errors = [{ errorCode: "NotEmpty", fieldName: "a", message: "$& <b>\r\n", meta: { line: "2" } }];
  const error = new ServiceError(409, "Taken", { errorCode: "SeatTaken", errors, meta: { seat: "" } });
  const withStatus = () => z.object({ id: z.int(), responseStatus: z.optional(ResponseStatus) });
  const responses = {
    Bare: z.object({ id: z.int() }),
    Own: withStatus(),
    Named: wire(withStatus(), { type: "Shop.Seat" }),
  };
  for (const [name, response] of Object.entries(responses))
    host.handle(message(name, { response }), () => Promise.reject(error));
  const failing = (name) => post(`/xml/reply/${name}`, "<Any/>", "application/xml");

  test.each([
    ["Bare", /\?><ErrorResponse [^>]*xmlns="http:\/\/schemas.servicestack.net\/types"/],
    ["Own", /\?><OwnResponse [^>]*xmlns="http:\/\/schemas.datacontract.org\/2004\/07\/"/],
    ["Named", /\?><Seat [^>]*xmlns="http:\/\/schemas.datacontract.org\/2004\/07\/Shop"/],
  ])("to %s has the root that .NET expects, and its code as the reason phrase", async (name, root) => {
    const response = await failing(name);
    const text = await response.text();
    expect([response.statusText, text]).toEqual(["SeatTaken", expect.stringMatching(root)]);
    expect(fromXml(ErrorResponse, text).responseStatus).toEqual(error.responseStatus);
  });

  test("has ServiceStack's names and order", async () => {
    const text = await (await failing("Own")).text();
    expect(text).toContain('<ResponseStatus xmlns:s="http://schemas.servicestack.net/types"');
    expect(text.match(/(?<=<s:)\w+/g).join(" ")).toBe(
      "ErrorCode Message Errors ResponseError ErrorCode FieldName Message Meta Meta",
    );
  });

  test("is JSON if XML cannot hold it, and a code that no status line can hold stays in the body", async () => {
    host.handle(message("Odd"), () => Promise.reject(new ServiceError(400, "\u0001", { errorCode: "a\r\nb" })));
    const response = await failing("Odd");
    expect([response.statusText, (await response.json()).responseStatus.message]).toEqual(["Bad Request", "\u0001"]);
  });
});
