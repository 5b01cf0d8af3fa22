// ServiceStack's implicit conventions: the many spellings of each filter.
import { foldName } from "@aerogram/text";
import type { Column } from "../messages/columns.js";
import type { ColumnFilter, FilterSuffix } from "../messages/filters.js";

// `before%`, `%after`, or either. The symbols are part of the name, so `?age>=42` is the name `age>`, which means above.
const AFFIXES: Record<Exclude<FilterSuffix, "">, string> = {
  GreaterThan: "Begin% %OlderThan %> Above Beyond Over After GreaterThan",
  GreaterThanOrEqualTo: "OnOrAfter% Since% Start% Min% Minimum% >% From Higher GreaterThanOrEqualTo",
  LessThan: "Behind% <% %YoungerThan Below Under Lower Before LessThan",
  LessThanOrEqualTo: "OnOrBefore% End% Stop% To% Until% Max% Maximum% %< LessThanOrEqualTo",
  NotEqualTo: "<>% %NotEqualTo %! %<>",
  Like: "Like",
  StartsWith: "%StartsWith",
  Contains: "%Contains",
  EndsWith: "%EndsWith",
  In: "%In %Ids",
  Between: "Between",
  HasAll: "%HasAll",
  HasAny: "%HasAny",
  IsNull: "%IsNull",
  IsNotNull: "%IsNotNull",
};

const affixesWithout = (mark: RegExp) =>
  Object.entries(AFFIXES).flatMap(([suffix, spellings]) =>
    spellings
      .split(" ")
      .filter((spelling) => !mark.test(spelling))
      .map((spelling) => ({ text: foldName(spelling.replace("%", "")), suffix: suffix as FilterSuffix })),
  );

const PREFIXES = affixesWithout(/^%/);
const SUFFIXES = affixesWithout(/%$/);

/** The filter that a name spells, in any case. An affix counts only if what remains is a column. */
export function resolveFilter(name: string, find: (name: string) => Column | undefined): ColumnFilter | undefined {
  const folded = foldName(name);
  const plural = (stem: string): Column | undefined => (stem.endsWith("s") ? find(stem.slice(0, -1)) : undefined);
  const exact = find(name);
  if (exact) return { column: exact, suffix: "" };
  const listed = plural(folded);
  if (listed) return { column: listed, suffix: "In" };

  const stems = [
    ...PREFIXES.filter(({ text }) => folded.startsWith(text)).map(
      (each) => [folded.slice(each.text.length), each] as const,
    ),
    ...SUFFIXES.filter(({ text }) => folded.endsWith(text)).map(
      (each) => [folded.slice(0, -each.text.length), each] as const,
    ),
  ];
  for (const [stem, { suffix }] of stems) {
    const column = find(stem) ?? plural(stem);
    if (column) return { column, suffix };
  }
  return undefined;
}
