import { describe, expect, it } from "vitest";
import * as z from "zod";
import { fromCsv, fromJson, fromJsv, fromQuery, toCsv, toJson, toJsv, toPlain, toQuery } from "../src/index.js";
import { toXml } from "../src/xml/index.js";
import { expectRoundTrip } from "./support/formats.js";
import { onBothLanes } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";

describe("bigintsAsNumbers", () => {
  const Account = z.object({ id: z.bigint(), others: z.array(z.int64()), kind: z.literal(7n) });
  const account = { id: 9007199254740993n, others: [-1n], kind: 7n as const };

  it("writes bare digits, and only where it is asked to", () =>
    onBothLanes((lane) => {
      const bare = '{"id":9007199254740993,"others":[-1],"kind":7}';
      expect(toJson(Account, account, { ...lane, bigintsAsNumbers: true })).toBe(bare);
      expect(toJson(Account, account, lane)).toBe('{"id":"9007199254740993","others":["-1"],"kind":"7"}');
      expect(fromJson(Account, bare, lane)).toEqual(account);
    }));

  it("keeps a bigint apart from a number, and every digit in plain data", () => {
    expectRoundTrip(z.union([z.number(), z.bigint()]), [1, 1n, 2n ** 70n], { bigintsAsNumbers: true });
    expect(toPlain(z.bigint(), account.id, { bigintsAsNumbers: true })).toBe(account.id);
  });
});

describe("a time of day", () => {
  const Hours = z.object({ opens: z.iso.time() });
  const options = { timesAsDurations: true };

  it.each([
    ["13:45:10", "PT13H45M10S"],
    ["00:00:00", "PT0S"],
    ["09:00:00", "PT9H"],
    ["00:00:00.5", "PT0.5S"],
    ["23:59:59.9999999", "PT23H59M59.9999999S"],
  ])("%s is the duration %s", (opens, duration) =>
    onBothLanes((lane) => {
      expect(toJson(Hours, { opens }, { ...lane, ...options })).toBe(`{"opens":"${duration}"}`);
      expect(toJson(Hours, { opens }, lane)).toBe(`{"opens":"${opens}"}`);
      expect(toJsv(Hours, { opens }, { ...lane, ...options })).toBe(`{opens:${duration}}`);
      expect(toCsv(z.array(Hours), [{ opens }], { ...lane, ...options })).toBe(`opens\r\n${duration}\r\n`);
      expect(toQuery(Hours, { opens }, options)).toBe(`opens=${duration}`);
      expect(fromJson(Hours, `{"opens":"${duration}"}`, lane)).toEqual({ opens });
      expect(fromJsv(Hours, `{opens:${duration}}`, lane)).toEqual({ opens });
      expect(fromCsv(z.array(Hours), `opens\n${duration}\n`, lane)).toEqual([{ opens }]);
      expect(fromQuery(Hours, `opens=${duration}`)).toEqual({ opens });
    }),
  );

  it.each([
    [-1, "13:45"],
    [0, "13:45:00"],
    [3, "13:45:00.000"],
  ])("is read to the precision %i", (precision, time) =>
    expect(fromJson(z.iso.time({ precision }), '"PT13H45M"')).toBe(time),
  );

  it.each(["PT24H", "P1DT2H", "-PT1H", "PT", "PT1M"])("is not %s where that would be another time", (text) => {
    const schema = text === "PT1M" ? z.iso.time().startsWith("1") : z.iso.time();
    expect(errorOf(() => fromJson(schema, `"${text}"`)).code).toBe("Invalid");
  });

  it("is not cut to fit, or sent in a spelling that would be read as midnight", () => {
    expect(errorOf(() => fromJson(z.iso.time({ precision: 0 }), '"PT1.5S"')).code).toBe("Invalid");
    expect(errorOf(() => toJson(Hours, { opens: "noon" }, options)).message).toContain("at opens: expected a time");
  });

  it("leaves a duration in a union as it is", () => {
    const Either = z.union([z.iso.time(), z.iso.duration()]);
    expect(fromJson(Either, '"PT1H"')).toBe("PT1H");
    expectRoundTrip(Either, ["PT1H", "01:00:00"]);
    expectRoundTrip(z.union([z.guid(), z.string()]), ["0".repeat(32)]);
    expectRoundTrip(Either, ["PT1H", "01:00:00"], options);
  });
});

describe("midnight UTC", () => {
  const Mark = z.object({ at: z.date(), log: z.array(z.date()) });
  const at = new Date("2025-01-15T00:00:00Z");
  const mark = { at, log: [at] };
  const zoned = "2025-01-15T00:00:00Z";

  it("keeps its zone between programs", () =>
    onBothLanes((lane) => {
      expect(decodeURIComponent(toQuery(Mark, mark))).toBe(`at=${zoned}&log=[${zoned}]`);
      expect(toJsv(Mark, mark, lane)).toBe(`{at:${zoned},log:[${zoned}]}`);
      expect(toCsv(z.array(Mark), [mark], { ...lane, exact: true })).toBe(`at,log\r\n${zoned},"[${zoned}]"\r\n`);
      expect(toXml(Mark, mark, lane)).toContain("2025-01-15T00:00:00.000Z");
    }));

  it("is a day in CSV for people", () =>
    onBothLanes((lane) => expect(toCsv(z.array(Mark), [mark], lane)).toBe('at,log\r\n2025-01-15,"[2025-01-15]"\r\n')));
});

describe("Json.NET's $type on a dictionary", () => {
  const type = (value) =>
    `System.Collections.Generic.Dictionary\`2[[System.String, mscorlib],[${value}, mscorlib]], mscorlib`;
  const tagged = (tag, rest) => JSON.stringify(rest).replace("{", `{"$type":"${tag}",`);

  it("is no entry", () =>
    onBothLanes((lane) => {
      const read = (schema, text) => fromJson(z.object({ d: schema }), `{"d":${text}}`, lane).d;
      expect(read(z.record(z.string(), z.string()), tagged(type("System.String"), { a: "b" }))).toEqual({ a: "b" });
      expect(read(z.record(z.string(), z.int()), tagged("Shop.Stock, Shop", { a: 1 }))).toEqual({ a: 1 });
      expect(read(z.map(z.int(), z.int()), tagged(type("System.Int32"), { 1: 2 }))).toEqual(new Map([[1, 2]]));
      expect(read(z.record(z.string(), z.unknown()), tagged(type("System.Object"), { a: 1 }))).toEqual({ a: 1 });
    }));

  it("leaves a document's own $type alone, and is refused as an entry", () =>
    onBothLanes((lane) => {
      const Labels = z.record(z.string(), z.string());
      expect(fromJson(Labels, toJson(Labels, { $type: "app.feed.post" }, lane), lane)).toEqual({
        $type: "app.feed.post",
      });
      expect(errorOf(() => toJson(Labels, { $type: "Shop.Stock, Shop" }, lane)).code).toBe("Unrepresentable");
    }));
});

it("reads an RFC 1123 date only after the name of a weekday", () => {
  expect(fromJson(z.date(), '"Thu, 20 Jun 2024 10:00:00 GMT"')).toEqual(new Date("2024-06-20T10:00:00Z"));
  expect(errorOf(() => fromJson(z.date(), '"Due 20 Jun 2024 10:00:00 GMT"')).code).toBe("Invalid");
});
