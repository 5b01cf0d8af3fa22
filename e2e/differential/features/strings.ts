import * as z from "zod";
import type { Features } from "./feature.js";

/** Texts that some format could take for another type, or for its own punctuation. */
export const AWKWARD_TEXTS = [
  ...["", " ", " a ", "null", "true", "False", "1", "1.10", "007", "-0", "1e3", "2021-03-04", "PT1S", "=A1", "'a"],
  ...["a,b", "[a]", "{a:1}", '"a"', 'a"b', "a\r\nb", "a\\b", "a&b=c+d%20", "é倉📦", "\ufeffa", "__proto__"],
];

const UUID = "3f2504e0-4f89-41d3-9a0c-0305e82c3301";
const uuidOfVersion = (version) => UUID.replace("-41d3", `-${version}1d3`);
const JWT = ['{"alg":"HS256","typ":"JWT"}', "{}", "signed"].map((part) => Buffer.from(part).toString("base64url"));

export const STRINGS: Features = {
  string: [z.string(), AWKWARD_TEXTS, [{}, ["a", "b"]]],
  "string min and max": [z.string().min(2).max(3), ["ab", "abc"], ["", "a", "abcd"]],
  "string length": [z.string().length(2), ["ab", "é倉"], ["a", "abc"]],
  "string nonempty": [z.string().nonempty(), [" "], [""]],
  regex: [z.string().regex(/^[a-z]+$/g), ["a", "bc"], ["A", "a\n"]],
  "startsWith, endsWith and includes": [
    z.string().startsWith("a.").endsWith("$").includes("-"),
    ["a.-$"],
    ["ab-$", "a.$"],
  ],
  uppercase: [z.string().uppercase(), ["A1"], ["Ab"]],
  lowercase: [z.string().lowercase(), ["a1"], ["aB"]],
  trim: [z.string().trim().min(1), [" a ", "\tb"], ["  "]],
  "toLowerCase and toUpperCase": [z.tuple([z.string().toLowerCase(), z.string().toUpperCase()]), [["É", "ß"]], [["a"]]],
  normalize: [z.string().normalize().length(1), ["e\u0301"], ["ee"]],
  slugify: [z.string().slugify().min(1), ["Hello, World"], ["!"]],
  email: [z.email(), ["ann+1@shop.test"], ["ann@", " ann@shop.test"]],
  "email with a pattern": [z.email({ pattern: z.regexes.unicodeEmail }), ["änn@shop.test"], ["änn"]],
  uuid: [z.uuid(), [UUID, UUID.toUpperCase()], [uuidOfVersion(0), "x"]],
  uuidv4: [z.uuidv4(), [UUID], [uuidOfVersion(7)]],
  uuidv6: [z.uuidv6(), [uuidOfVersion(6)], [UUID]],
  uuidv7: [z.uuidv7(), [uuidOfVersion(7)], [UUID]],
  guid: [z.guid(), [uuidOfVersion(0)], [UUID.slice(1)]],
  url: [z.url(), ["https://shop.test/a?b=1,2#c", " https://shop.test ", "mailto:a@shop.test"], ["shop"]],
  "url with options": [z.url({ protocol: /^https$/, normalize: true }), ["HTTPS://Shop.test"], ["http://shop.test"]],
  httpUrl: [z.httpUrl(), ["http://shop.test"], ["ftp://shop.test"]],
  hostname: [z.hostname(), ["shop.test"], ["shop test"]],
  emoji: [z.emoji(), ["📦"], ["a"]],
  base64: [z.base64(), ["APv//j4+", ""], ["A"]],
  base64url: [z.base64url(), ["APv__j4-"], ["APv//j4+"]],
  hex: [z.hex(), ["00ff", "1e10"], ["0x1"]],
  hash: [z.hash("md5"), ["0".repeat(32)], ["0".repeat(31)]],
  jwt: [z.jwt({ alg: "HS256" }), [JWT.join(".")], ["a.b.c"]],
  nanoid: [z.nanoid(), ["-".repeat(21)], ["a"]],
  cuid: [z.cuid(), ["ckopqwooh000001la8mbi2im9"], ["k"]],
  cuid2: [z.cuid2(), ["tz4a98xxat96iws9zmbrgj3a"], ["A!"]],
  ulid: [z.ulid(), ["01ARZ3NDEKTSV4RRFFQ69G5FAV"], ["01"]],
  xid: [z.xid(), ["9m4e2mr0ui3e8a215n4g"], ["9"]],
  ksuid: [z.ksuid(), ["0ujsswThIGTUYm2K8FjOOfXtY1K"], ["0"]],
  ipv4: [z.ipv4(), ["192.0.2.1"], ["192.0.2.256"]],
  ipv6: [z.ipv6(), ["2001:db8::1"], ["2001:db8:::1"]],
  cidrv4: [z.cidrv4(), ["192.0.2.0/24"], ["192.0.2.0/33"]],
  cidrv6: [z.cidrv6(), ["2001:db8::/32"], ["2001:db8::"]],
  mac: [z.mac(), ["00:00:5e:00:53:01"], ["00:00:5e"]],
  e164: [z.e164(), ["+15555550107"], ["15555550107"]],
  creditCard: [z.creditCard(), ["4111111111111111"], ["4111111111111112"]],
  iban: [z.iban(), ["DE89370400440532013000"], ["DE89370400440532013001"]],
  currencyCode: [z.currencyCode(), ["EUR"], ["EURO"]],
  "iso.date": [z.iso.date(), ["2024-02-29"], ["2023-02-29", "2024-2-1"]],
  "iso.time": [z.iso.time(), ["03:15", "00:00:00", "03:15:00.9999999"], ["24:00", "03:15Z"]],
  "iso.time with a precision": [z.iso.time({ precision: 3 }), ["03:15:00.100"], ["03:15:00.1"]],
  "iso.datetime": [z.iso.datetime(), ["2020-01-01T00:00:00Z", "2020-01-01T06:15:00.123456Z"], ["2020-01-01"]],
  "iso.datetime with a zone": [
    z.iso.datetime({ offset: true, local: true }),
    ["2020-01-01T06:15:00+02:00", "2020-01-01T06:15"],
    ["2020-01-01T06:15:00+02"],
  ],
  "iso.duration": [z.iso.duration(), ["P1Y2M", "PT90M"], ["90M"]],
  stringFormat: [z.stringFormat("even", (text) => text.length % 2 === 0), ["12"], ["1"]],
  templateLiteral: [z.templateLiteral([z.number(), z.enum(["px", ""])]), ["1.50px", "12"], ["px", "1em"]],
};
