// Converts between instants and what the clocks of a zone show. Both are milliseconds since 1970.
import { textError } from "../core/errors.js";
import { ParseFailure } from "../scalars/parse-failure.js";
import { DAY } from "./serial.js";

const OFFSET = /(?:^|GMT|UTC)([+-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/;
/** The places whose English has its own names for zones. */
const NAMING_LOCALES = ["en-US", "en-GB", "en-IN", "en-AU", "en-ZA", "de", "ja"];
const MOST_REMEMBERED = 10_000;

function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = OFFSET.exec(text) ?? [];
  return (sign === "-" ? -1000 : 1000) * ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds));
}

class ZoneRules {
  /** Nothing for a fixed offset. */
  readonly #format: Intl.DateTimeFormat | undefined;
  readonly #byDay = new Map<number, number>();
  #namers: Intl.DateTimeFormat[] | undefined = undefined;

  constructor(readonly timeZone: string) {
    if (/^(?:GMT|UTC)?[+-](?:0?\d|1[0-4])(?::?[0-5]\d)?$/.test(timeZone)) return;
    try {
      this.#format = new Intl.DateTimeFormat("en", { timeZone, timeZoneName: "longOffset" });
    } catch {
      throw textError(
        "Unsupported",
        "the option timeZone has to be a name like Europe/Berlin, or an offset like +02:00",
      );
    }
  }

  offsetAt(instant: number): number {
    return offsetIn(this.#format?.format(instant) ?? this.timeZone);
  }

  /** The offsets before and after any change of the clocks near a time. Asking the platform is slow. */
  offsetsNear(time: number): number[] {
    if (this.#byDay.size > MOST_REMEMBERED) this.#byDay.clear();
    const offsets = [-1, 2].map((days) => {
      const day = Math.floor(time / DAY) + days;
      if (!this.#byDay.has(day)) this.#byDay.set(day, this.offsetAt(day * DAY));
      return this.#byDay.get(day) as number;
    });
    return [...new Set(offsets)];
  }

  isCalled(abbreviation: string, instant: number): boolean {
    const { timeZone } = this;
    if (!this.#format) return false;
    this.#namers ??= NAMING_LOCALES.map(
      (locale) => new Intl.DateTimeFormat(locale, { timeZone, timeZoneName: "short" }),
    );
    return this.#namers.some((namer) => namer.format(instant).endsWith(` ${abbreviation}`));
  }
}

let lastRules: ZoneRules | undefined;

function rulesOf(zone: string): ZoneRules {
  return lastRules?.timeZone === zone ? lastRules : (lastRules = new ZoneRules(zone));
}

export function assertTimeZone(zone: string): void {
  rulesOf(zone);
}

/** @param abbreviation What the text calls the zone, such as `CEST`, which has to be its name at that time. */
export function instantOf(wallTime: number, zone: string, abbreviation?: string): number | ParseFailure {
  const rules = rulesOf(zone);
  const offsets = rules.offsetsNear(wallTime);
  const shown = offsets.filter((offset) => offsets.length === 1 || rules.offsetAt(wallTime - offset) === offset);
  if (!shown.length) return new ParseFailure(`expected a date, but the clocks of ${zone} skip this time`);
  const [only, other] = shown.filter((offset) => !abbreviation || rules.isCalled(abbreviation, wallTime - offset));
  if (only === undefined) return new ParseFailure(`expected a date in ${zone}, which is not on ${abbreviation} then`);
  if (other === undefined) return wallTime - only;
  return new ParseFailure(`the clocks of ${zone} show this time twice; write its offset after it, such as +01:00`);
}

export function wallTimeOf(instant: number, zone: string): number {
  const rules = rulesOf(zone);
  const [offset = 0, other] = rules.offsetsNear(instant);
  return instant + (other === undefined ? offset : rules.offsetAt(instant));
}
