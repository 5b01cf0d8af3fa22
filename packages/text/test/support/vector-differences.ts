// Every vector for which we do not do what ServiceStack did: why not, and what we do instead.
import type { TextErrorCode } from "../../src/index.js";

export class Refused {
  constructor(
    readonly code: TextErrorCode,
    readonly message: string,
  ) {}
}

/** Values are in the vectors' notation. */
export interface Instead {
  /** Our text, or the pieces of theirs that we spell differently. */
  writes?: string | Record<string, string> | Refused;
  /** What we make of their text. */
  reads?: unknown;
  /** What we make of our own text, if that is not the value. */
  readsBack?: unknown;
}

/** The ids and the formats are separated by spaces. A vector that is only read has one format, so names none. */
type Case = [ids: string, formats: string, instead: Instead];

const invalid = (message: string) => new Refused("Invalid", message);
const malformed = (message: string) => new Refused("Syntax", message);
const unrepresentable = (message: string) => new Refused("Unrepresentable", message);
const both = (refused: Refused) => ({ writes: refused, reads: refused });
const reads = (ids: string, value: unknown): Case => [ids, "", { reads: value }];

const ALL = "json jsv csv query";
const ROWS = [
  { Id: 1, Name: "Ann" },
  { Id: 2, Name: "Bo, Jr" },
];
const AT = "2021-03-04T05:06:07.089Z";
const LOG = "2020-01-02T00:00:00.000Z";
const ISO_TIMES = `{"At":"${AT}","Span":"PT1H2M3S","Log":["${LOG}"]}`;
const timesAt = (At: string) => ({ At, Span: 3_723_000, Log: [LOG] });

export const DIFFERENCES: Record<string, Case[]> = {
  "a bigint is a string in JSON, since most readers would round it": [
    ["long-max", "json", { writes: '{"V":"9223372036854775807"}' }],
    ["defaults", "json", { writes: { '"L":0': '"L":"0"' } }],
    [
      "number-lists",
      "json",
      {
        writes: {
          "9007199254740993": '"9007199254740993"',
          "1E+15": "1000000000000000",
          "1E+21": "1e+21",
          "1E-05": "0.00001",
          "E-07": "e-7",
        },
      },
    ],
  ],
  "numbers, escapes and times have JavaScript's spelling, which means the same": [
    [
      "number-lists",
      "jsv csv",
      { writes: { "1E+15": "1000000000000000", "1E+21": "1e+21", "1E-05": "0.00001", "E-07": "e-7" } },
    ],
    ["string-control", "json", { writes: { "\\u001F\\u007F": "\\u001f\x7f" } }],
    ["dates-ISO8601", "json", { writes: ISO_TIMES }],
    ["map-date-keys", "json", { writes: { "\\/": "/" } }],
  ],
  "NaN and the infinities are not numbers to z.number()": [
    ["double-nan double-infinity", "jsv csv query", both(invalid("expected a number"))],
    ["double-nan double-infinity", "json", { writes: invalid("expected a number") }],
  ],
  "an enum holds only its members; flags are declared as an integer, which has no names": [
    ["enum-undefined-number", ALL, both(invalid('expected one of "Red", "Green", "DarkBlue"'))],
    reads(
      "json-enum-spellings",
      invalid('at [0].Access: Invalid input: expected number, received string (found "Read, Run")'),
    ),
  ],

  "a Date has no zone, and nothing finer than a millisecond": [
    ["date-ticks", "jsv csv query", { writes: { ".1234567Z": ".123Z" } }],
    ["date-offset", "jsv csv", { writes: { "2021-03-04T05:06:07.0890000+05:30": "2021-03-03T23:36:07.089Z" } }],
    ["dates-unspecified-kind", "json", { writes: { "-0000": "" } }],
    ["dates-unspecified-kind", "jsv csv", { writes: { "0000+00:00": "Z" } }],
    ["dates-local-kind", "json", { writes: { "-0500": "" } }],
    ["dates-local-kind-iso", "json", { writes: ISO_TIMES }],
    [
      "dates-local-kind dates-local-kind-iso",
      "jsv csv query",
      { writes: { "2021-03-04T00:06:07.0890000-05:00": AT, "2020-01-01T19:00:00-05:00": "2020-01-02T00:00:00Z" } },
    ],
    reads("date-iso-micros", { V: "2021-03-04T05:06:07.123Z" }),
  ],
  "the number in /Date()/ is the instant, as in ServiceStack's DateTime; its DateTimeOffset looks alike but is local": [
    ["date-offset", "json", { writes: { "1614834367089+0530": "1614814567089" }, reads: { V: AT } }],
    reads("date-wcf-offset", { V: AT }),
  ],
  "we write no form of date that loses part of it": [
    ["dates-ISO8601DateOnly", "json", { writes: ISO_TIMES, reads: timesAt("2021-03-04T00:00:00Z") }],
    ["dates-ISO8601DateTime dates-RFC1123", "json", { writes: ISO_TIMES, reads: timesAt("2021-03-04T05:06:07Z") }],
    ["dates-UnixTime", ALL, { writes: { "1614834367": "1614834367.089" }, reads: timesAt("2021-03-04T05:06:07Z") }],
  ],

  "their text loses an empty or null value, and ours keeps it or says that it cannot": [
    ["root-null", "json", { writes: "null" }],
    ["root-string-empty", "csv", { writes: '""\r\n', reads: invalid("a value is required") }],
    ["bytes-empty", "jsv", { writes: '{V:""}', reads: {} }],
    ["bytes-empty", "csv", { writes: 'V\r\n""\r\n', reads: invalid("expected a row under the header") }],
    ["bytes-empty", "query", { writes: unrepresentable("would read back as absent"), reads: {} }],
    ["string-empty", "csv", { writes: { '\r\n,"': '\r\n"","' }, reads: { Items: ["", "z"], End: 1 } }],
    [
      "string-empty",
      "query",
      { writes: unrepresentable("would read back as absent"), reads: { Items: ["", "z"], End: 1 } },
    ],
    ["list-string-nulls", "csv", { writes: 'a,,"",\r\n', reads: ["a", null, null, null] }],
    ["rows-null-and-empty-member", "csv", { writes: { "2,": '2,""' }, reads: [{ Id: 1 }, { Id: 2 }] }],
    ["rows-one-column-null", "csv", { writes: "V\r\na\r\n,\r\nb\r\n", reads: [{ V: "a" }, { V: "b" }] }],
    ["rows-null-item", "csv", { writes: unrepresentable("a row cannot be null") }],
    ["nested-map-null-value", "json", { writes: { '{"b"': '{"a":null,"b"' }, reads: { Id: 1, Props: { b: "x" } } }],
    [
      "nested-map-null-value nested-map-null-value-included",
      "jsv csv query",
      { writes: { "{b:": "{a:,b:" }, reads: { Id: 1, Props: { b: "x" } } },
    ],
    ["envelope-empty-list", "query", { reads: { Total: 0 } }],
    ["envelope-null-list", "csv", { writes: "", reads: { Results: [] } }],
  ],
  "includeNullValues applies to JSV too": [["nulls-included", "jsv", { writes: "{I:1,B:,D:,G:,T:,S:}" }]],
  "a table without columns is no text at all": [["object-no-fields map-empty", "csv", { writes: "" }]],
  "CSV carries an envelope's rows alone, as theirs does; over HTTP our other members travel in a header": [
    [
      "envelope-data-contract envelope-first-enumerable envelope-list-beats-object",
      "csv",
      { reads: { Results: ROWS }, readsBack: { Results: ROWS } },
    ],
    ["envelope-first-object", "csv", { reads: { Result: ROWS[0] }, readsBack: { Result: ROWS[0] } }],
    ["envelope-first-object-null", "csv", { writes: "", readsBack: {} }],
    ["envelope-string-list", "csv", { reads: { Tags: ["a", "b"] }, readsBack: { Tags: ["a", "b"] } }],
    ["envelope-map", "csv", { writes: "a,b\r\n1,2\r\n", readsBack: { Props: { a: "1", b: "2" } } }],
  ],

  "we quote text that would be taken for structure, and do not guess where it ends without quotes": [
    ["root-string-special", "csv", { writes: '"a,""b"""\r\n', reads: invalid("expected one row, but found more") }],
    ["string-leading-close-brace", "csv", { writes: { "\n}a": '\n"}a"' } }],
    ["alias-with-comma", "jsv", { writes: { "Last, First": '"Last, First"' }, reads: malformed('expected ":"') }],
  ],
  "members keep the schema's order in CSV too": [["member-order", "csv", { writes: "B,C,A\r\n2,3,1\r\n" }]],
  "camelCase joins words that underscores divide": [
    ["case-camel", "json jsv query", { writes: { already_snake: "alreadySnake" } }],
  ],
  "`headers` only renames; `columns` chooses": [
    [
      "csv-custom-headers-subset",
      "csv",
      { writes: 'Id,"Last, First"\r\n1,Ann\r\n2,"Bo, Jr"\r\n', reads: [{ Name: "Ann" }, { Name: "Bo, Jr" }] },
    ],
  ],
  "a tag of another name is a discriminated union's business, not an option's": [
    ["type-custom-attr", "json jsv", { writes: { kind: "__type" }, reads: invalid("expected a __type") }],
  ],
  "we have no such option, but read what it writes": [
    ["string-escape-unicode", "json", { writes: '{"V":"é😀"}' }],
    ["string-escape-html", "json", { writes: `{"V":"<b a='1'>&="}` }],
    ["timespan-standard-format", "json", { writes: '{"V":"P1DT2H3M4.005S"}' }],
    [
      "defaults-excluded",
      "json",
      {
        writes: {
          "{": '{"I":0,"L":"0","D":0,"M":0,"B":false,"At":"\\/Date(-62135596800000)\\/","T":"PT0S","G":"00000000-0000-0000-0000-000000000000",',
        },
      },
    ],
    [
      "defaults-excluded",
      "jsv",
      {
        writes: {
          "{": "{I:0,L:0,D:0,M:0,B:False,At:0001-01-01T00:00:00Z,T:PT0S,G:00000000-0000-0000-0000-000000000000,",
        },
      },
    ],
  ],

  "what is invalid is an error, and is never dropped or guessed at": [
    reads("json-bad-int", invalid("at Id: Invalid input: expected number, received string")),
    reads("json-fraction-for-int", invalid("at Id: Invalid input: expected int, received number")),
    reads("json-int-overflow", invalid("at Id: Too big")),
    reads("json-object-for-string", invalid("at Name: Invalid input: expected string, received object")),
    reads("json-type-unknown", invalid('one of "Wire.Dog, Wire", "Wire.Cat, Wire" (found "Wire.Fish, Wire")')),
    reads("date-slashes-ambiguous date-number-default-handler", invalid("at V: expected a date")),
    reads("csv-single-object-takes-first-row", invalid("line 3: expected one row, but found more")),
    reads("json-unquoted-keys json-single-quotes", malformed("expected a name in quotes")),
    reads("json-trailing-comma", malformed("expected a value")),
    reads("jsv-unclosed", malformed("the JSV ends early")),
  ],
  "we read what they drop, garble or fail on": [
    reads("json-name-snake", { FirstName: "a", UserID: 2 }),
    reads("json-any-members", { Props: { n: 1, b: true, s: "x", z: null, l: [1, 2], m: { k: "v" } } }),
    reads("json-type-not-first", { Id: 1, Pet: { $type: "Dog", Name: "Rex" } }),
    reads("json-decimal-exponent", { V: "1e2" }),
    reads("jsv-space-after-comma", { Id: 1, Name: " a", Tags: ["x", " y"] }),
    reads("jsv-quoted-keys", { Id: 1, Name: "a" }),
    reads("jsv-bools-words", { A: true, B: false, C: true, D: true }),
    reads("csv-cr-only", [
      { Id: 1, Name: "a" },
      { Id: 2, Name: "b" },
    ]),
    reads("csv-header-spaces", [{ Id: 1, Name: " a " }]),
    reads("csv-header-snake", [{ FirstName: "a", ID: 1 }]),
    reads("csv-stray-quote", [
      { Id: 1, Name: '5" nail' },
      { Id: 2, Name: "b" },
    ]),
    reads("csv-json-in-cell", [{ Id: 1, Home: { City: "c" }, Tags: ["a", "b"] }]),
  ],
  "an empty cell is absent, so a member takes its default and a dictionary has no such entry": [
    reads("csv-empty-int-cell", [{ Id: 0, Name: "a" }]),
    reads("csv-string-maps", [{ a: "1" }, { a: "x,y", b: "z" }]),
  ],
};
