/** The digits of a number without zeros at either end, and how many places after their start the point is. */
export function digitsOf(number: string): { digits: string; point: number } {
  const [mantissa = "", exponent = "0"] = number.replace(/^[+-]/, "").split(/e/i);
  const [whole = "", fraction = ""] = mantissa.split(".");
  const all = (whole + fraction).replace(/^0+/, "");
  let end = all.length;
  while (all[end - 1] === "0") end--;
  return { digits: all.slice(0, end), point: end ? all.length - fraction.length + Number(exponent) : 0 };
}

/** Writes a number without an exponent. */
export function plainDigits(value: number | bigint): string {
  const text = String(value);
  if (!text.includes("e")) return text;
  const { digits, point } = digitsOf(text);
  return `${value < 0 ? "-" : ""}${point > 0 ? digits.padEnd(point, "0") : `0.${"0".repeat(-point)}${digits}`}`;
}
