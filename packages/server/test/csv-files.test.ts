// CSV that people download and upload.
import { describe, expect, test } from "vitest";
import * as z from "zod";
import { csvFormat } from "../src/index.js";
import { echoHost, todoHost } from "./support.js";

describe("a download", () => {
  async function download(headers, options?) {
    const response = await todoHost({ plugins: [csvFormat(options)] }).host.fetch("/todos.csv", { headers });
    const hasMark = Buffer.from(await response.arrayBuffer())
      .toString()
      .startsWith("\ufeff");
    return [hasMark, response.headers.get("vary")];
  }
  const NAVIGATION = { "sec-fetch-mode": "navigate" };

  test.each([
    [NAVIGATION, true],
    [{ accept: "text/html,application/xhtml+xml,*/*;q=0.8" }, true],
    [{ "sec-fetch-mode": "cors", accept: "*/*" }, false],
    [{ accept: "text/html, image/gif, image/jpeg, */*; q=.2" }, false],
    [{}, false],
  ])("has a byte-order mark only if a browser navigates to it: %j", async (headers, hasMark) =>
    expect(await download(headers)).toEqual([hasMark, "Accept, Sec-Fetch-Mode"]),
  );

  test("is the same for all if the option says so, or if a program asks", async () => {
    expect(await download(NAVIGATION, { bom: false })).toEqual([false, "Accept"]);
    expect(await download({}, { bom: true })).toEqual([true, "Accept"]);
    expect(await download({ ...NAVIGATION, accept: "text/csv; profile=exact" })).toEqual([false, "Accept"]);
  });
});

describe("an upload", () => {
  const { post } = echoHost(z.object({ rate: z.number(), at: z.date(), note: z.string().optional() }));
  const send = (parameters, body) => post("/echo.json", body, { "content-type": `text/csv; ${parameters}` });

  test.each([
    ["percent=fraction; two-digit-years-from=1950; time-zone=Europe/Berlin", "rate,at\n12%,27/06/24 12:00\n"],
    ['serialDates=1900; comment="#"; skip-footer=1', "rate,at\n# so\n0.12,45470.416666667\nThe end\n"],
    ['totals=Sum; totals="All of it"; missing=-', "rate,at,note\nSum,1\n0.12,2024-06-27 10:00,-\nAll of it,1\n"],
    ['skip-lines=1; separator=tab; columns="at,,rate"; quoting=none', 'Title\n2024-06-27 10:00\t"\t0.12\n'],
  ])("takes the options that errors name as parameters: %s", async (parameters, body) => {
    expect((await send("", body)).status).toBe(400);
    expect((await send(parameters, body)).json).toEqual({ rate: 0.12, at: "2024-06-27T10:00:00.000Z" });
  });

  test("may be in a code page of DOS", async () => {
    const body = Buffer.from("rate,at,note\n1,2024-06-27,M\x81ller\n", "latin1");
    expect((await send("", body)).json.responseStatus.message).toContain('cp850 ("Müller")');
    expect((await send("charset=cp850", body)).json.note).toBe("Müller");
  });

  test.each(["time-zone=Berlin", "percent=yes", "skip-footer=1000000"])("is refused with %s", async (parameter) => {
    const { status, json } = await send(parameter, "rate,at\n1,2024-06-27\n");
    expect([status, json.responseStatus.message]).toEqual([415, expect.stringContaining(parameter.split("=")[0])]);
  });
});
