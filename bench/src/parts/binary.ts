// Binary formats are what one would otherwise choose for speed.
import assert from "node:assert/strict";
import { csv } from "@aerogram/text";
import avro from "avsc";
import { Packr } from "msgpackr";
import protobuf from "protobufjs";
import * as z from "zod";
import { type Cases, type Contender, defineRace } from "../harness/part.js";
import { makeRows, Row } from "../workloads/rows.js";

export const title = "CSV beside binary formats, 1,000 rows";

interface RowsCodec {
  encode: (rows: Row[]) => Uint8Array;
  /** Returns validated rows. */
  decode: (bytes: Buffer) => Row[];
}

const Rows = z.array(Row);
const STATUSES = Row.shape.status.options;

/** With records, which spell the keys once. */
function msgpackr(): RowsCodec {
  const [packr, Compiled] = [new Packr({ useRecords: true }), z.compile(Rows, { strict: true })];
  return { encode: (rows) => packr.pack(rows), decode: (bytes) => Compiled.parse(packr.unpack(bytes)) };
}

const FIELD_TYPES: Record<keyof Row, string> = {
  id: "int",
  customerId: "int",
  quantity: "int",
  price: "double",
  latitude: "double",
  paid: "boolean",
  createdAt: "date",
  status: "status",
  name: "string",
  email: "string",
  city: "string",
  note: "string",
};

class AvroDate extends avro.types.LogicalType {
  override _fromValue = (time: number) => new Date(time);
  override _toValue = (date: Date) => date.getTime();
}

function avsc(): RowsCodec {
  const named: Record<string, unknown> = {
    date: { type: "double", logicalType: "date" },
    status: { type: "enum", name: "Status", symbols: STATUSES },
  };
  const fields = Object.entries(FIELD_TYPES).map(([name, type]) => ({ name, type: named[type] ?? type }));
  const schema = { type: "array", items: { type: "record", name: "Row", fields } } as avro.Schema;
  const type = avro.Type.forSchema(schema, { logicalTypes: { date: AvroDate } });
  const Compiled = z.compile(Rows, { strict: true });
  return { encode: (rows) => type.toBuffer(rows), decode: (bytes) => Compiled.parse(type.fromBuffer(bytes)) };
}

/** A date travels as a double, which is quicker than a 64-bit integer. */
function protobufjs(): RowsCodec {
  type Message = Omit<Row, "createdAt" | "status"> & { createdAt: number; status: number };
  const named: Record<string, string> = { int: "uint32", boolean: "bool", date: "double", status: "uint32" };
  const fields = Object.entries(FIELD_TYPES).map(([name, type], at) => `${named[type] ?? type} ${name} = ${at + 1};`);
  const source = `syntax = "proto3"; message Row { ${fields.join(" ")} } message Rows { repeated Row rows = 1; }`;
  const type = protobuf.parse(source).root.lookupType("Rows");
  const Decoded = Row.extend({
    createdAt: z
      .number()
      .transform((time) => new Date(time))
      .pipe(z.date()),
    status: z
      .number()
      .transform((index) => STATUSES[index]!)
      .pipe(Row.shape.status),
  });
  const Compiled = z.compile(z.array(Decoded), { strict: true });
  const messageOf = (row: Row): Message => ({
    ...row,
    createdAt: row.createdAt.getTime(),
    status: STATUSES.indexOf(row.status),
  });
  return {
    encode: (rows) => type.encode({ rows: rows.map(messageOf) }).finish(),
    decode: (bytes) => Compiled.parse((type.decode(bytes) as unknown as { rows: Message[] }).rows),
  };
}

const CODECS: Record<string, () => RowsCodec> = { aerogram: () => csv.codec(Rows), msgpackr, avsc, protobufjs };
const targets = { msgpackr: 1.5, avsc: 1.5, protobufjs: 1.5 };
const input = () => makeRows(1000);

function contendersOf<Output>(contender: (codec: RowsCodec, rows: Row[]) => () => Output) {
  const entries = Object.entries(CODECS).map(([name, make]) => [name, (rows: Row[]) => contender(make(), rows)]);
  return Object.fromEntries(entries) as Record<string, Contender<Row[], Output>>;
}

export const cases: Cases = {
  encode: defineRace({
    work: "Encode",
    headline: "Encode rows, beside binary formats",
    input,
    contenders: contendersOf((codec, rows) => () => codec.encode(rows)),
    check: (bytes, rows, contender) => assert.deepEqual(CODECS[contender]!().decode(Buffer.from(bytes)), rows),
    targets,
  }),
  decode: defineRace({
    work: "Decode and validate, the peers with z.compile",
    headline: "Decode and validate rows, beside binary formats",
    input,
    contenders: contendersOf((codec, rows) => {
      const bytes = Buffer.from(codec.encode(rows));
      return () => codec.decode(bytes);
    }),
    check: (result, rows) => assert.deepEqual(result, rows),
    targets,
  }),
};
