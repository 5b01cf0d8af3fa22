// Times of day as people write them: `9:05`, `3:04:00 p. m.`, `15h30`, `午後3時04分`, and the zones that follow them.
import type { Plan } from "../../plan/types.js";
import { ParseFailure } from "../../scalars/parse-failure.js";
import { fitsPatterns } from "../../scalars/patterns.js";
import { withAsciiForms } from "./number.js";
import { type LocalSpelling, onlyInterpretation } from "./spelling.js";

const CLOCK =
  /^(?:(?<am>午前|上午|오전)|(?<pm>午後|下午|오후))? ?(?<hour>\d\d?)(?:(?<mark>[:.h時时시]) ?(?<minute>\d\d?)(?:[分분]? ?[:.]?(?<=[:.分분] ?)(?<second>\d\d?)(?:[.,](?<fraction>\d+))?)?[分분秒초]?)?(?: ?(?<half>[ap]\.? ?m\b\.?|(?:vor|nach)m\.|[πμ]\.?μ\.?|午[前後]|[上下]午|오[전후])| Uhr| ?h\b)?(?<rest>.*)$/iu;
const AFTERNOON = /^(?:p|nach|μ|午後|下|오후)/i;
const OFFSET =
  /^(?<gap> ?)(?<name>UTC|GMT)? ?(?<sign>[+-])(?<hours>\d\d?)(?:(?<colon>:?)(?<minutes>\d\d))?(?: [a-z]{3,4}| \(.*\))?$/i;
/** The offsets west of Greenwich that clocks are set to. */
const WESTERN_OFFSET = /^(?:(?:0\d|1[0-2]):00|0[2349]:30)$/;

const RANGE = /* @__PURE__ */ new ParseFailure(
  "expected a date with one time, but this looks like a range of times; a zone is written like GMT-05:00",
);

export interface LocalClock {
  /** `HH:MM`, with seconds and their fraction if the cell has them. */
  readonly time: string;
  /** What follows the time. */
  readonly rest: string;
}

export function pad2(number: number | string): string {
  return String(number).padStart(2, "0");
}

/** Reads the time at the start of a text. */
export function clockAt(text: string): LocalClock | undefined {
  const { am, pm, hour, mark, minute, second, fraction, half, rest = "" } = CLOCK.exec(text)?.groups ?? {};
  const isMarked = /[時时시]/.test(mark ?? "");
  if (hour === undefined || (minute ? !isMarked && (minute.length < 2 || second?.length === 1) : !half))
    return undefined;
  const isOf12 = (half ?? am ?? pm) !== undefined;
  if (Number(hour) > (isOf12 ? 12 : 23) || (half && !Number(hour))) return undefined;
  const hours = isOf12 ? (Number(hour) % 12) + (pm || AFTERNOON.test(half ?? "") ? 12 : 0) : hour;
  const seconds = second === undefined ? "" : `:${pad2(second)}${fraction ? `.${fraction}` : ""}`;
  return { time: `${pad2(hours)}:${pad2(minute ?? 0)}${seconds}`, rest };
}

/**
 * The zone after a time: empty, `Z`, `+01:00`, or a space and an abbreviation. Returns undefined for other text.
 * @param dateForm How the date before it is written. The further that is from ISO 8601, the likelier `-10:00` ends a range.
 */
export function zoneAfter(
  { time, rest }: LocalClock,
  dateForm: "iso" | "isoWithSpace" | "local",
): string | ParseFailure | undefined {
  if (/^ ?(?:Z|UTC|GMT)$/i.test(rest)) return "Z";
  if (/^(?: [A-Z]{3,4})?$/.test(rest)) return rest;
  const { gap, name, sign, hours, colon, minutes = "00" } = OFFSET.exec(rest.replace("−", "-"))?.groups ?? {};
  if (hours === undefined) return /^ ?(?:[-–—~]|to) ?\d/.test(rest) ? RANGE : undefined;
  const offset = `${pad2(hours)}:${minutes}`;
  if (name) return sign + offset;
  if (sign === "+") return hours.length === 2 ? sign + offset : undefined;
  const hasSeconds = time.length > 5;
  if (hours.length < 2 || rest.startsWith(" - ")) return RANGE;
  if (!WESTERN_OFFSET.test(offset) && (!hasSeconds || dateForm !== "iso")) return RANGE;
  if (hasSeconds || dateForm === "iso" || (gap && !colon)) return sign + offset;
  return offset > time || (dateForm === "local" && !gap) ? RANGE : sign + offset;
}

/** The same time to the minute, the second and any fraction, as far as that loses nothing. Its own spelling is first. */
export function precisionsOf(time: string): string[] {
  const full = (time.length > 8 ? time : `${time.padEnd(8, ":00")}.`).padEnd(18, "0");
  const lengths = [8, 5, 12, 15, 18, 10, 11].filter((length) => !/[1-9]/.test(full.slice(length)));
  return [time, ...lengths.map((length) => full.slice(0, length))];
}

/** For `z.iso.time()`. */
export function timeSpelling(plan: Plan): LocalSpelling {
  return {
    interpret(text) {
      // `8.30` may be eight and three tenths.
      const clock = /^\d+\.\d+(?: ?h)?$/.test(text) ? undefined : clockAt(withAsciiForms(text));
      const time = clock && !clock.rest && precisionsOf(clock.time).find((each) => fitsPatterns(plan, each));
      return time ? onlyInterpretation(time) : undefined;
    },
  };
}
