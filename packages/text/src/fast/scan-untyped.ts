// Reads JSON that no plan describes, from bytes.
import * as ascii from "../bytes/ascii.js";
import type { InputBuffer } from "../bytes/input-buffer.js";
import { type Properties, setProperty } from "../core/properties.js";
import { parseUntypedNumber } from "../scalars/number.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { JSON_NUMBER } from "../scalars/spell.js";
import { endOfJson, skipSpace } from "./scan-json.js";
import { scanNumber } from "./scan-scalars.js";
import { scanJsonText } from "./scan-text.js";

// The engine folds local constants, but loads an imported one on every use.
const { CLOSE_LIST, CLOSE_OBJECT, COLON, COMMA, OPEN_LIST, OPEN_OBJECT, POINT, QUOTE } = ascii;
const [TRUE, FALS, NULL] = [0x74727565, 0x66616c73, 0x6e756c6c];

/** Moves past the value, or returns undefined for the general lane to try. What follows it is for the caller to check. */
export function scanUntyped(input: InputBuffer, depth: number): unknown {
  const { bytes, at: start } = input;
  const first = bytes[start];
  if (first === QUOTE) return scanJsonText(input);
  if (first === OPEN_OBJECT) return depth < 1 ? undefined : scanObject(input, depth);
  if (first === OPEN_LIST) return depth < 1 ? undefined : scanList(input, depth);
  const word = input.view.getInt32(start);
  if (word === TRUE || word === NULL) {
    input.at += 4;
    return word === TRUE || null;
  }
  if (word === FALS && bytes[start + 4] === 0x65) {
    input.at += 5;
    return false;
  }
  const number = scanNumber(input, POINT);
  return Number.isNaN(number) ? scanLongInteger(input, start) : number;
}

function scanLongInteger(input: InputBuffer, start: number): number | bigint | undefined {
  input.at = start;
  const text = input.text.slice(start, (input.at = endOfJson(input)));
  const value = JSON_NUMBER.test(text) ? parseUntypedNumber(text) : undefined;
  return value instanceof ParseFailure ? undefined : value;
}

function scanObject(input: InputBuffer, depth: number): Properties | undefined {
  const object: Properties = {};
  input.at++;
  if (passes(input, CLOSE_OBJECT)) return object;
  do {
    skipSpace(input);
    const key = scanJsonText(input);
    const value = key !== undefined && passes(input, COLON) ? scanPart(input, depth) : undefined;
    if (value === undefined) return undefined;
    setProperty(object, key as string, value);
  } while (passes(input, COMMA));
  return passes(input, CLOSE_OBJECT) ? object : undefined;
}

function scanList(input: InputBuffer, depth: number): unknown[] | undefined {
  const list: unknown[] = [];
  input.at++;
  if (passes(input, CLOSE_LIST)) return list;
  do {
    const item = scanPart(input, depth);
    if (item === undefined) return undefined;
    list.push(item);
  } while (passes(input, COMMA));
  return passes(input, CLOSE_LIST) ? list : undefined;
}

function scanPart(input: InputBuffer, depth: number): unknown {
  skipSpace(input);
  return scanUntyped(input, depth - 1);
}

/** Moves past this byte, if it is the next that is no white space. */
function passes(input: InputBuffer, byte: number): boolean {
  if (skipSpace(input) !== byte) return false;
  input.at++;
  return true;
}
