import { describe, expect, test } from "vitest";
import { onBothLanes } from "./support/lanes.js";
import { errorOf } from "./support/outcome.js";
import { DIFFERENCES, type Instead, Refused } from "./support/vector-differences.js";
import { FORMATS, type FormatName, optionsOf, revive, schemaOf, type Vector, vectors } from "./support/vectors.js";

const listed = Object.entries(DIFFERENCES).flatMap(([reason, cases]) =>
  cases.flatMap(([ids, formats, instead]) =>
    ids.split(" ").flatMap((id) => formats.split(" ").map((format) => ({ key: `${id} ${format}`, reason, instead }))),
  ),
);

function differenceOf(id: string, format: string): { title: string; instead: Instead } {
  const found = listed.find(({ key }) => key === `${id} ${format}`);
  return {
    title: `${id} ${format}`.trim() + (found ? ` differs: ${found.reason}` : ""),
    instead: found?.instead ?? {},
  };
}

/** Their text, with the differences that hold for every vector. */
function respell(text: string, { type }: Vector, format: FormatName): string {
  const dashed = text.replace(/\b([\da-f]{8})([\da-f]{4})([\da-f]{4})([\da-f]{4})([\da-f]{12})\b/g, "$1-$2-$3-$4-$5");
  // A reader in another zone would take a bare day for local time.
  const zoned = dashed.replace(/\b\d{4}-\d\d-\d\d(?![T\d-])/g, "$&T00:00:00Z");
  // A lone scalar is a row like any other, so it ends its line.
  const isScalar = typeof type === "string" && (vectors.types[type]?.kind ?? "enum") === "enum";
  return format === "csv" && isScalar && text ? `${zoned}\r\n` : zoned;
}

/** We escape more of a query, and give its lists the brackets and quotes of JSV. Reading back checks those. */
function plainQuery(query: string, { type }: Vector): string {
  const fields = vectors.types[type as string]!.fields;
  const isList = (name: string) =>
    fields.some((field) => field.name === name && Object.hasOwn(field.type as object, "list"));
  return [...new URLSearchParams(query)]
    .map(([name, text]) => `${name}=${isList(name) ? text.replace(/^\[(.*)\]$/s, "$1").replaceAll('"', "") : text}`)
    .join("\n");
}

function expectRefusal(run: () => unknown, { code, message }: Refused) {
  const error = errorOf(run);
  expect(error.message).toContain(message);
  expect(error.code).toBe(code);
}

function expectRead(vector: Vector, format: FormatName, text: string, expected: unknown) {
  onBothLanes((lane) => {
    const read = () => FORMATS[format].read(schemaOf(vector), text, { ...optionsOf(vector), ...lane });
    if (expected instanceof Refused) expectRefusal(read, expected);
    else expect(read()).toStrictEqual(revive(vector.type, expected));
  });
}

describe("what ServiceStack wrote", () => {
  for (const vector of vectors.write) {
    for (const format of Object.keys(FORMATS) as FormatName[]) {
      if (!(format in vector)) continue;
      const { title, instead } = differenceOf(vector.id, format);
      const recorded = vector[format] ?? "";
      // Where their text is a bug, ours only has to read back.
      const theirs = typeof recorded === "string" && !vector.faultyText?.includes(format) ? recorded : undefined;
      const comparable = (text: string) => (format === "query" ? plainQuery(text, vector) : text);

      test(title, () => {
        const { writes = {}, reads = vector.value, readsBack = vector.value } = instead;
        const value = revive(vector.type, vector.value);
        if (theirs !== undefined) expectRead(vector, format, theirs, reads);
        const write = () => FORMATS[format].write(schemaOf(vector), value, optionsOf(vector));
        if (writes instanceof Refused) return expectRefusal(write, writes);

        expectRead(vector, format, write(), readsBack);
        if (typeof writes === "string") return expect(write()).toBe(writes);
        if (theirs === undefined) return;
        let expected = comparable(respell(theirs, vector, format));
        for (const [piece, ours] of Object.entries(writes)) {
          expect(expected).toContain(piece);
          expected = expected.replaceAll(piece, ours);
        }
        expect(comparable(write())).toBe(expected);
      });
    }
  }
});

describe("what ServiceStack read", () => {
  for (const vector of vectors.read) {
    const { title, instead } = differenceOf(vector.id, "");
    test(title, () => {
      const { format, text } = vector;
      const expected = instead.reads ?? vector.value;
      if (expected !== undefined) return expectRead(vector, format, text, expected);
      const { code } = errorOf(() => FORMATS[format].read(schemaOf(vector), text, optionsOf(vector)));
      expect(["Syntax", "Invalid"]).toContain(code);
    });
  }
});

test("each listed difference names one vector, once", () => {
  const keys = new Set([
    ...vectors.write.flatMap((vector) => Object.keys(vector).map((format) => `${vector.id} ${format}`)),
    ...vectors.read.map(({ id }) => `${id} `),
  ]);
  expect(listed.map(({ key }) => key).filter((key) => !keys.delete(key))).toEqual([]);
});
