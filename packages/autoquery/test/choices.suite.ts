import { describe, expect, test } from "vitest";
import * as z from "zod";
import { resource } from "../src/index.js";
import { serve } from "./hosting.js";

const Book = z.object({
  id: z.int(),
  shelf: z.string(),
  title: z.string(),
  author: z.string().nullable(),
  year: z.int(),
});
const Books = resource("Book", Book, { route: "/books", key: "id", hidden: ["shelf"] });
const BOOKS = [
  { id: 1, shelf: "open", title: "Emma", author: "Austen", year: 1815 },
  { id: 2, shelf: "open", title: "Austerlitz", author: "Sebald", year: 2001 },
  { id: 3, shelf: "open", title: "Beowulf, {a} poem", author: null, year: 1000 },
  { id: 4, shelf: "locked", title: "Faust", author: "Goethe", year: 1808 },
];
const ids = ({ results }) => results.map(({ id }) => id);

export function choicesSuite(store) {
  const served = async (Declared = Books) =>
    serve(Declared, await store(Declared, BOOKS), { scope: () => ({ shelf: "open" }) });

  describe("or and search", () => {
    test.each([
      [{ or: [{ yearLessThan: 1810 }, { author: "Sebald" }] }, [2, 3]],
      [{ or: [{ authorIsNull: true }, { yearGreaterThan: 1800, titleStartsWith: "e" }] }, [1, 3]],
      [{ or: [{ title: "Beowulf, {a} poem" }, { idIn: [1, 4] }] }, [1, 3]],
      [{ or: [{ id: 1 }, { id: 2 }], yearGreaterThan: 1900 }, [2]],
      [{ or: [{ id: 1 }, {}, { idIn: [] }] }, [1]],
      [{ or: [] }, [1, 2, 3]],
      [{ search: "AUST" }, [1, 2]],
      [{ search: "open" }, []],
      [{ search: "" }, [1, 2, 3]],
      [{ search: "aust", or: [{ id: 2 }, { id: 3 }] }, [2]],
      [{ search: "e", orderBy: "-year", skip: 1, take: 1, fields: "id" }, [1]],
    ])("%j finds %j, within the scope", async (request, expected) => {
      expect(ids(await (await served()).client.send(Books.query(request)))).toEqual(expected);
    });

    test("bound totals, aggregates and exports", async () => {
      const { json, text } = await served();
      expect(await json("/books?search=aust&take=0&include=Total,Sum(year),Min(year),Last(title)")).toMatchObject({
        total: 2,
        meta: { "Sum(year)": "3816", "Min(year)": "1815", "Last(title)": "Austerlitz" },
      });
      expect(await text("/books.csv?or=[{minYear:2000},{Title:Emma}]&fields=id")).toBe("id\r\n1\r\n2\r\n");
    });

    test.each(["or=[{shelf:locked}]", "or=[{yeer:1}]", "or=[{year:x}]", "or=[{take:1}]", "search=a%00"])(
      "?%s is a 400",
      async (query) => expect((await (await served()).json(`/books?${query}`)).status).toBe(400),
    );

    test("search looks only in the fields that a resource lists", async () => {
      const { json } = await served(resource("Book", Book, { route: "/books", key: "id", search: ["title"] }));
      expect(ids(await json("/books?search=aust"))).toEqual([2]);
    });

    test("give way to fields of those names", async () => {
      const row = z.object({ id: z.int(), or: z.string(), search: z.string() });
      const Logs = resource("Log", row, { route: "/logs", key: "id" });
      const { json } = serve(
        Logs,
        await store(
          Logs,
          [1, 11].map((id) => ({ id, or: `${id}`, search: `${id}` })),
        ),
      );
      expect(ids(await json("/logs?search=1&or=1"))).toEqual([1]);
    });
  });
}
