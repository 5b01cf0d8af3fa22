// The types that a column may turn out to have, each of which has to lose nothing of any cell.
import * as z from "zod";
import { wire } from "../plan/wire.js";
import { parseDate } from "../scalars/date.js";
import { parseNumber } from "../scalars/number.js";
import { formatNumber, JSON_NUMBER } from "../scalars/spell.js";
import { isRounded } from "../table/local/number.js";

export interface Hypothesis {
  /** Whether the type loses nothing of a cell. `interpretation` is the cell as a program would have written it. */
  takes(interpretation: string, cell: string): boolean;
  /** The type of all the cells taken, if they have one after all. */
  conclude(): z.ZodType | undefined;
}

export function booleanHypothesis(): Hypothesis {
  return { takes: (_, cell) => /^(?:true|false)$/i.test(cell), conclude: () => z.boolean() };
}

// Longer ones are identifiers, even if some of them happen to fit a number.
const INTEGER = /^-?\d{1,15}$/;
// `12E3` is a code. Programs give an exponent a sign, or the digits before it a point.
const UNSIGNED_EXPONENT = /^-?\d+e\d/i;

const BARE_FRACTION = /^[-−(]?[.,]/;
const IP_ADDRESS = /^\d{1,3}(?:\.[0-2]\d\d){3}$/;

export function numberHypothesis(): Hypothesis {
  let isWhole = true;
  let keepsDigits = true;
  let lacksZeros = false;
  /** `(12.50)` is an amount, but `(1)` may be a footnote and `5-` a grade. */
  let needsFraction = false;
  let areAddresses = true;
  /** While all cells are grouped alike, as `555 123 456` is. */
  let pattern: string | false | undefined;
  return {
    takes(interpretation, cell) {
      lacksZeros ||= BARE_FRACTION.test(cell);
      areAddresses &&= IP_ADDRESS.test(cell);
      if (pattern !== false) {
        const own = /^\d+(?:[.\s]\d{3})+$/.test(cell) && !interpretation.includes(".") && cell.replace(/\d/g, "0");
        pattern = (pattern ?? own) === own && own;
      }
      if (!JSON_NUMBER.test(interpretation)) return false;
      needsFraction ||= interpretation !== cell && /\d[-)]$/.test(cell);
      if (INTEGER.test(interpretation)) return true;
      const value = parseNumber(interpretation);
      if (typeof value !== "number" || !/[.e]/i.test(interpretation) || UNSIGNED_EXPONENT.test(interpretation))
        return false;
      isWhole = false;
      keepsDigits &&= formatNumber(value) === interpretation;
      return keepsDigits || !isRounded(interpretation);
    },
    conclude() {
      if (pattern || areAddresses || (isWhole && needsFraction)) return undefined;
      if (isWhole || keepsDigits) return isWhole ? z.int() : z.number();
      // The reader adds the zero where a pattern asks for it.
      return wire(lacksZeros ? z.string().regex(JSON_NUMBER) : z.string(), { as: "decimal" });
    },
  };
}

// An offset, and digits finer than a millisecond, which a `Date` has no room for.
const MORE_THAN_A_DATE = /:\d\d.*[+-](?!00:?00$|00$)\d\d|:\d\d[.,]\d{3}0*[1-9]|^\\?\/Date\(.*\d[+-]/;
// Other spellings of other years are more likely to be part numbers.
const PLAUSIBLE = /^(?:(?:1[6-9]|2[01])\d\d\D|[^\d+-])/;

export function dateHypothesis(): Hypothesis {
  return {
    takes: (interpretation, cell) =>
      (PLAUSIBLE.test(interpretation) || /^\d{4}-\d\d-\d\d/.test(cell)) &&
      !/^[\d,]+$|^\d+\.\d+$/.test(cell) &&
      !MORE_THAN_A_DATE.test(interpretation) &&
      parseDate(interpretation.replace(/ [A-Z]{3,4}$/, ""), undefined) instanceof Date,
    conclude: () => z.date(),
  };
}
