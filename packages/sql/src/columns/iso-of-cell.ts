// SQL that reads SQLite's dates in every spelling. `parseStoredDate` and `dateOfNumber` read the same ones in JavaScript.
import { byUnit, type DateScale } from "./date-numbers.js";

const iso = (time: string): string => `strftime('%Y-%m-%dT%H:%M:%fZ', ${time})`;

/** SQL for the ISO text of a cell, or NULL if it holds no date. Keep it flat: SQLite's parser has a small stack. */
export function isoOfCell(cell: string, scale: DateScale): string {
  // SQLite would round to the millisecond where JavaScript cuts off.
  const rest = `ltrim(substr(${cell}, 17), ':.0123456789')`;
  const time = `substr(${cell}, 1, min(23, length(${cell}) - length(${rest})))`;
  return `(case when ${cell} glob '??????????T????????????Z' then ${cell}
    when substr(${cell}, 5, 1) <> '-' and ${cell} not glob '*[^-.0-9]*' and ${cell} <> ''
      then ${isoOfNumber(`(${cell} + 0)`, scale)}
    when ${cell} glob '[A-Z]??[, ]* ???? ??:??:?? [GU+-]*' then ${isoOfWords(cell)}
    when substr(${cell}, 5, 1) <> '-' then null
    when ${rest} = '' then ${iso(`substr(${cell}, 1, 23)`)}
    else ${iso(`${time} || ${offsetOf(rest)}`)} end)`;
}

function isoOfNumber(number: string, scale: DateScale): string {
  return byUnit(number, scale, {
    julian: iso(number),
    seconds: iso(`${number}, 'unixepoch'`),
    milliseconds: iso(`${number} / 1000.0, 'unixepoch'`),
  });
}

/** `Tue, 04 Mar 2025 10:00:00 GMT` as in HTTP and mail, and `Tue Mar 04 2025 10:00:00 GMT+0100` as in JavaScript. */
function isoOfWords(cell: string): string {
  const fromYear = `substr(${cell}, instr(${cell}, ':') - 7)`;
  const dayFirst = `substr(${cell}, 4, 1) = ','`;
  const day = `substr(${cell}, iif(${dayFirst}, 6, 9), 2)`;
  const monthName = `substr(${cell}, iif(${dayFirst}, instr(${cell}, ':') - 11, 5), 3)`;
  const month = `instr('  JanFebMarAprMayJunJulAugSepOctNovDec', ${monthName}) / 3`;
  const time = `printf('%.4s-%02d-%02d %s', ${fromYear}, ${month}, ${day}, substr(${fromYear}, 6, 8))`;
  return iso(`${time} || ${offsetOf(`substr(${cell}, instr(${cell}, ':') + 6)`)}`);
}

/** SQL for a zone as the only offset that SQLite knows, `+01:00`. It is NULL for a zone that is only named. */
function offsetOf(written: string): string {
  const digits = `replace(ltrim(${written}, ' GMTUC'), ':', '')`;
  return `case when ${digits} glob '[-+][0-9][0-9]*' then printf('%.3s:%02d', ${digits}, substr(${digits}, 4, 2))
    when substr(ltrim(${written}), 1, 3) in ('UTC', 'GMT') or ltrim(${written}) glob 'Z*' then '' end`;
}
