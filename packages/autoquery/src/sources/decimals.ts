// Exact decimals, which are text: their order, and their sums.

/** A double tells apart any two numbers of this many digits. */
const DOUBLE_DIGITS = 15;
/** Beyond the range of a double. A sum of such numbers could have any number of digits. */
const LARGEST_EXPONENT = 400;

interface DecimalParts {
  readonly negative: boolean;
  /** Without zeros at either end, and so empty for 0. */
  readonly digits: string;
  /** The power of ten of the last digit. */
  readonly exponent: number;
}

function partsOf(text: string): DecimalParts {
  const [, sign, whole = "", fraction = "", power = "0"] = /^([+-]?)(\d*)\.?(\d*)(?:e([+-]?\d+))?/i.exec(text) ?? [];
  const all = (whole + fraction).replace(/^0+/, "");
  let end = all.length;
  while (all[end - 1] === "0") end--;
  const exponent = end ? Number(power) - fraction.length + all.length - end : 0;
  return { negative: sign === "-" && end > 0, digits: all.slice(0, end), exponent };
}

/** A number where that is exact, or else text. Equal decimals give the same, and `decimalPrecedes` orders them. */
export function comparableDecimal(text: string): number | string {
  if (text.length <= DOUBLE_DIGITS && !/e/i.test(text)) return Number(text);
  const { negative, digits, exponent } = partsOf(text);
  const fitsDouble = digits.length <= DOUBLE_DIGITS && Math.abs(exponent) < 290;
  return fitsDouble ? Number(text) : `${negative ? "-" : ""}${digits}e${exponent}`;
}

export function decimalPrecedes(a: number | string, b: number | string): boolean {
  if (Number(a) !== Number(b)) return Number(a) < Number(b);
  const [first, second] = [partsOf(String(a)), partsOf(String(b))];
  if (first.negative !== second.negative) return first.negative;
  const [small, large] = first.negative ? [second, first] : [first, second];
  if (!small.digits || !large.digits) return large.digits !== "";
  const longer = large.digits.length + large.exponent - (small.digits.length + small.exponent);
  return longer ? longer > 0 : small.digits < large.digits;
}

/** Adds decimals exactly. Its text has no exponent and no zeros after its digits. */
export class DecimalSum {
  readonly #byExponent = new Map<number, bigint>();
  #beyond = 0;

  add(text: string, times = 1): this {
    const { negative, digits, exponent } = partsOf(text);
    if (Math.abs(exponent) > LARGEST_EXPONENT) {
      this.#beyond += Number(text) * times;
    } else {
      const units = BigInt(digits) * BigInt(negative ? -times : times);
      this.#byExponent.set(exponent, (this.#byExponent.get(exponent) ?? 0n) + units);
    }
    return this;
  }

  toString(): string {
    if (this.#beyond !== 0) return String(this.#beyond);
    const scale = -Math.min(0, ...this.#byExponent.keys());
    let total = 0n;
    for (const [exponent, units] of this.#byExponent) total += units * 10n ** BigInt(exponent + scale);
    const digits = String(total < 0n ? -total : total).padStart(scale + 1, "0");
    const [whole, fraction] = [digits.slice(0, digits.length - scale), digits.slice(digits.length - scale)];
    return `${total < 0n ? "-" : ""}${whole}${`.${fraction}`.replace(/\.?0*$/, "")}`;
  }
}
