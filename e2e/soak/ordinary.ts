// What users send and ask for, at about the largest size that the default limits allow.
import { csv, json, jsonl, jsv } from "@aerogram/text";
import { xlsx } from "@aerogram/text/xlsx";
import { xml } from "@aerogram/text/xml";
import type { Body } from "./bodies.js";
import { Customer, Customers, customersOf, Order, Shipment, Survey, SaveCustomers, listOf } from "./messages.js";
import { PLACEMENTS, placed } from "./placements.js";

/** With how many rows each format's body nears 32 MiB, or the most values. */
const SIZES = [
  [json, 170_000],
  [jsv, 170_000],
  [jsonl, 170_000],
  [csv, 245_000],
  [xml, 90_000],
  [xlsx, 245_000],
] as const;

const answers = (count) => listOf(count, (index) => ({ [`q${index % 100}`]: "yes", q7: "no" }));

export const ORDINARY: Body[] = [
  ...SIZES.flatMap(([format, count]): Body[] => {
    const { name } = format;
    const rows = (most) => () => format.codec(Customers).encode(customersOf(Math.min(count, most)));
    return [
      [`${name}, rows`, `${name}/reply/${SaveCustomers.name}`, rows(Infinity)],
      [`${name}, a batch and its answers`, `${name}/reply/${Customer.name}[]`, rows(100_000)],
      [`${name}, a stream`, `${name}/reply/StreamCustomers`, rows(Infinity)],
      [`${name}, a response`, `${name}/reply/GetCustomers?count=245000`, () => undefined],
    ];
  }),
  ...SIZES.filter(([format]) => !format.rowsOnly).flatMap(([format, count]): Body[] => {
    const { name } = format;
    const body = (message, make) => () => format.codec(message.request).encode(make(customersOf(count)));
    const byRegion = (rows) =>
      Object.fromEntries(listOf(count / 50, (at) => [`r${at}`, rows.slice(at * 50, at * 50 + 50)]));
    return [
      [
        `${name}, a nested list, and back`,
        `${name}/reply/Order?shop=north`,
        body(Order, (lines) => ({ shop: "", lines })),
      ],
      [
        `${name}, lists in a union, and back`,
        `${name}/reply/Shipment`,
        body(Shipment, (rows) => ({ load: { kind: "regions", regions: byRegion(rows) } })),
      ],
    ];
  }),
  ...PLACEMENTS.map(({ name }) => placed(name)),
  ...["InField", "InRegions", "InRows"].flatMap((name) => ["csv", "jsonl", "html"].map((as) => placed(name, json, as))),
  placed("InField", json, "xlsx"),
  placed("Piped", xml, "xml", 80_000),
  ["html, a response", "html/reply/GetCustomers?count=245000", () => undefined],
  ...["json", "csv", "xml", "html"].map(
    (name): Body => [
      `${name}, a long text as a response`,
      `${name}/reply/Note?copies=500000&text=a,%22b%22%3Cc%3E%0A+and+a+few+more+words`,
      () => undefined,
    ],
  ),
  ["json, handed on in the process", "json/reply/Relay", () => json.codec(Customers).encode(customersOf(170_000))],
  [
    "json, numbers, and back",
    "json/reply/Order",
    () => JSON.stringify({ shop: "", readings: listOf(3_000_000, (at) => at / 4) }),
  ],
  [
    "jsonl, a list in one row",
    "jsonl/reply/KeepOrder[]",
    () => jsonl.codec(Order.request).encode({ shop: "", lines: customersOf(170_000) }),
  ],
  ["json, refined rows", "json/reply/Checked", () => json.codec(Customers).encode(customersOf(170_000))],
  ["csv, one of 100 columns", "csv/reply/Survey", () => `q0\n${"a\n".repeat(100_000)}`],
  ...[json, jsonl, csv, xlsx].map(
    (format): Body => [
      `${format.name}, 100 mostly empty columns`,
      `${format.name}/reply/Survey`,
      () => format.codec(Survey.request).encode(answers(100_000)),
    ],
  ),
  ["xml, 100 mostly empty columns", "xml/reply/Survey", () => `<a>${"<b><q7>no</q7></b>".repeat(100_000)}</a>`],
];
