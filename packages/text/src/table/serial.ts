// A sheet holds a date as a count of days, with the time as its fraction and no zone.

/** Excel counts a 29 February 1900 that never was. LibreOffice does not, and so differs before that day. */
export type DateSystem = "1900" | "1904" | "libreOffice";

export const DAY = 86_400_000;
const DAY_0 = /* @__PURE__ */ Date.UTC(1899, 11, 30);
const DAY_0_OF_1904 = /* @__PURE__ */ Date.UTC(1904, 0, 1);
const MARCH_1900 = 61;
const YEAR_1 = -62_135_596_800_000;
const YEAR_10_000 = /* @__PURE__ */ Date.UTC(10_000, 0, 1);

/** Returns the milliseconds since 1970 that a clock on the wall shows, or NaN if there is no such day. */
export function timeOfSerial(serial: number, system: DateSystem): number {
  let start = system === "1904" ? DAY_0_OF_1904 : DAY_0;
  if (system === "1900" && serial < MARCH_1900) start = serial >= 1 && serial < MARCH_1900 - 1 ? start + DAY : NaN;
  const time = start + Math.round(serial * DAY);
  return time >= YEAR_1 && time < YEAR_10_000 ? time : NaN;
}

/** Returns NaN for a time on which spreadsheet programs would not agree. */
export function serialOfTime(time: number): number {
  const serial = (time - DAY_0) / DAY;
  return serial >= MARCH_1900 && time < YEAR_10_000 ? serial : NaN;
}
