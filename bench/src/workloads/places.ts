import * as z from "zod";

export const Place = z.object({
  id: z.int(),
  name: z.string().min(1),
  city: z.string(),
  state: z.string(),
  latitude: z.number().min(-90).max(90),
  longitude: z.number().min(-180).max(180),
  runways: z.int().min(0),
});
export type Place = z.infer<typeof Place>;

const STATES = Array.from({ length: 50 }, (_, index) => `S${index}`);

/** Yields the same rows every time, without holding them all in memory. */
export function* generatePlaces(count: number): Generator<Place> {
  let seed = 1;
  const next = (bound: number) => (seed = (seed * 48_271) % 2_147_483_647) % bound;
  for (let id = 0; id < count; id++) {
    yield {
      id,
      name: `Municipal field ${id}`,
      city: `Town ${next(5000)}`,
      state: STATES[next(50)]!,
      latitude: next(90_000_000) / 1e6,
      longitude: -(1 + next(179_000_000)) / 1e6,
      runways: next(5),
    };
  }
}
