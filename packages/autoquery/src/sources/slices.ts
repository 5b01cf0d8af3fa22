import { TimeSlice } from "@aerogram/text";

/** Reading the clock for each row would cost as much as the work on it. */
export const ROWS_PER_CLOCK_READ = 64;

/** Like `map`, but other requests get their turns meanwhile. */
export async function mapInSlices<Item, Result>(
  items: readonly Item[],
  convert: (item: Item, index: number) => Result,
): Promise<Result[]> {
  const results: Result[] = [];
  const slice = new TimeSlice();
  for (const item of items) {
    if (results.push(convert(item, results.length)) % ROWS_PER_CLOCK_READ === 0 && slice.isOver) await slice.next();
  }
  return results;
}
