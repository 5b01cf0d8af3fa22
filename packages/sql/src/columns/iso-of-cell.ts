// SQL that reads SQLite's dates in every spelling. `parseStoredDate` and `dateOfNumber` read the same ones in JavaScript.
import { byUnit, type DateScale } from "./date-numbers.js";

const iso = (time: string): string => `strftime('%Y-%m-%dT%H:%M:%fZ', ${time})`;

/** SQL for the ISO text of a cell, or NULL if it holds no date. */
export function isoOfCell(cell: string, scale: DateScale): string {
  // SQLite would round to the millisecond where JavaScript cuts off.
  const rest = `ltrim(substr(${cell}, 17), ':.0123456789')`;
  const time = `substr(${cell}, 1, min(23, length(${cell}) - length(${rest})))`;
  return `(case when ${cell} glob '??????????T????????????Z' then ${cell}
    when substr(${cell}, 5, 1) <> '-' then
      iif(${cell} glob '*[^-.0-9]*' or ${cell} = '', ${isoOfWords(cell)}, ${isoOfNumber(`(${cell} + 0)`, scale)})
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
  const isWorded = `${cell} glob '[A-Z]??[, ]* ???? ??:??:?? [GU+-]*'`;
  return `iif(${isWorded}, ${iso(`${time} || ${offsetOf(`substr(${fromYear}, 14)`)}`)}, null)`;
}

/** SQL for a zone as the only offset that SQLite knows, `+01:00`. It is NULL for a zone that is only named. */
function offsetOf(written: string): string {
  const zone = `ltrim(replace(replace(replace(${written}, ':', ''), 'GMT', 'Z'), 'UTC', 'Z'))`;
  const digits = `ltrim(${zone}, 'Z')`;
  return `case when ${digits} glob '[-+][0-9][0-9]*' then printf('%.3s:%02d', ${digits}, substr(${digits}, 4, 2))
    when ${zone} glob 'Z*' then '' end`;
}
