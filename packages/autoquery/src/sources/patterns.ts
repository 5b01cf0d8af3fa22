// Translates a `like` pattern for each source.
// Databases disagree on letter case, so both cases of each letter are spelled out.

/** The segments between `%`s. Each position lists the characters that fit there, or none if any does. */
type PatternSegments = string[][][];

function parseSegments(pattern: string): PatternSegments {
  const segments: PatternSegments = [[]];
  for (const [token, character] of pattern.matchAll(/\\?(.)/gsu)) {
    const segment = segments.at(-1) as string[][];
    if (token !== "%") segment.push(token === "_" ? [] : casesOf(character as string));
    else if (segment.length || segments.length === 1) segments.push([]);
  }
  return segments;
}

function casesOf(character: string): string[] {
  const upper = character.toUpperCase();
  const cases = new Set([character, upper, character.toLowerCase(), upper.toLowerCase()]);
  if (upper === "Σ") cases.add("ς");
  return [...cases].filter((each) => /^.$/su.test(each));
}

function printSegment(segment: readonly string[][], any: string, escape: (character: string) => string): string {
  return segment
    .map((cases) => (cases.length > 1 ? `[${cases.join("")}]` : cases[0] ? escape(cases[0]) : any))
    .join("");
}

const regexOf = (segment: readonly string[][]): string =>
  printSegment(segment, ".", (each) => each.replace(/[\\^$.*+?()[\]{}|]/, "\\$&"));

/** For SQLite's `glob`. */
export function likeToGlob(pattern: string): string {
  return parseSegments(pattern)
    .map((segment) => printSegment(segment, "?", (each) => each.replace(/[*?[]/, "[$&]")))
    .join("*");
}

/** For PostgreSQL's `~`. */
export function likeToRegex(pattern: string): string {
  return `^${parseSegments(pattern).map(regexOf).join(".*")}$`;
}

/** For memory. Each segment is found in turn: one expression with many `.*` could backtrack for ever. */
export function likeToMatcher(pattern: string): (text: string) => boolean {
  const segments = parseSegments(pattern);
  const searches = segments.flatMap((segment, index) => {
    if (!segment.length && segments.length > 1) return [];
    return new RegExp(`${index ? "" : "^"}${regexOf(segment)}${index < segments.length - 1 ? "" : "$"}`, "gsu");
  });
  return (text) => {
    let from = 0;
    for (const search of searches) {
      search.lastIndex = from;
      if (!search.test(text)) return false;
      from = search.lastIndex;
    }
    return true;
  };
}
