// Scalars to text. Kept apart from the parsers, which the ordinary lane does not load.

/** A number as any program may spell it. */
export const NUMERAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;
/** A number as JSON spells it, and as untyped text has to. */
export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;

/** The shortest text that reads back as the same number. */
export function formatNumber(value: number): string {
  return Object.is(value, -0) ? "-0" : String(value);
}

/** ISO 8601 without zeros at the end of its fraction, as JSV and CSV have it: `2021-03-04T05:06:07.5Z`. */
export function shortIsoDate(date: Date): string {
  return date.toISOString().replace(/\.?0+Z$/, "Z");
}

export function formatDuration(milliseconds: number): string {
  const [mantissa = "", exponent] = Math.abs(milliseconds).toExponential().split("e");
  const point = Number(exponent) - 2;
  const digits = "0".repeat(Math.max(-point, 0)) + mantissa.replace(".", "").padEnd(point, "0");
  const seconds = Number(digits.slice(0, Math.max(point, 0)));
  const fraction = digits.slice(Math.max(point, 0)).replace(/0+$/, "");

  const unit = (count: number, letter: string): string => (count >= 1 ? `${Math.floor(count)}${letter}` : "");
  const rest = fraction ? `${seconds % 60}.${fraction}S` : unit(seconds % 60, "S");
  const time = unit((seconds % 86_400) / 3600, "H") + unit((seconds % 3600) / 60, "M") + rest;
  const days = unit(seconds / 86_400, "D");
  return `${milliseconds < 0 ? "-" : ""}P${days}${time ? `T${time}` : days ? "" : "T0S"}`;
}

const TIME_OF_DAY = /^([01]\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d+))?)?$/;

export const withoutLastZeros = (fraction = ""): string => fraction.slice(0, fraction.search(/[1-9]0*$/) + 1);

/** `13:45:10` becomes `PT13H45M10S`. Returns undefined for text that is no time of day. */
export function timeAsDuration(text: string): string | undefined {
  const [, hours, minutes, seconds, digits] = TIME_OF_DAY.exec(text) ?? [];
  if (hours === undefined) return undefined;
  const unit = (count: string | undefined, letter: string): string => (Number(count) ? Number(count) + letter : "");
  const fraction = withoutLastZeros(digits);
  const rest = fraction ? `${Number(seconds)}.${fraction}S` : unit(seconds, "S");
  return `PT${unit(hours, "H") + unit(minutes, "M") + rest || "0S"}`;
}

const ARGUMENTS_PER_CALL = 8192;

export function formatBase64(bytes: Uint8Array): string {
  // Node's own is a hundred times quicker.
  const native = globalThis.Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
  if (native) return native;
  let binary = "";
  for (let start = 0; start < bytes.length; start += ARGUMENTS_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + ARGUMENTS_PER_CALL));
  }
  return btoa(binary);
}
