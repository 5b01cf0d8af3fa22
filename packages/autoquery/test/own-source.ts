// A `Source` as a user writes one: it knows the public types, and nothing of the built-in sources.
import { ServiceError } from "@aerogram/contract";

const plain = (value) => (value instanceof Date ? value.getTime() : value);
const order = (a, b) => Number(plain(a) > plain(b)) - Number(plain(a) < plain(b));

function passes(row, { column, operator, value, values, pattern }) {
  const cell = row[column.key];
  if (cell == null) return operator === "isNull";
  if (operator === "isNull" || operator === "isNotNull") return operator === "isNotNull";
  if (operator === "in") return values.some((each) => !order(cell, each));
  if (operator === "like") return new RegExp(`^${pattern.replaceAll("%", ".*")}$`, "i").test(cell);
  if (!/^[<=>]+$/.test(operator)) throw new Error(`Unknown operator ${operator}`);
  return operator.includes("<=>"[order(cell, value) + 1]);
}

export async function inOwnSource({ keys, generated }, seed) {
  let rows = [...seed];
  let queue = Promise.resolve();
  const matching = (all, where) => all.filter((row) => where.every((condition) => passes(row, condition)));
  const keyOf = (row) => (keys.length > 1 ? row : row[keys[0]]);
  const hasKey = (key) => (row) => keys.every((each) => !order(row[each], keys.length > 1 ? key[each] : key));

  function page({ where, fields, orderBy, skip, take }) {
    const compare = (a, b) =>
      orderBy.reduce(
        (sign, { column: { key }, descending }) => sign || order(a[key], b[key]) * (descending ? -1 : 1),
        0,
      );
    const project = (row) => Object.fromEntries(fields.map(({ key }) => [key, row[key]]));
    return matching(rows, where)
      .sort(compare)
      .slice(skip, skip + take)
      .map(project);
  }

  const writerOf = (draft) => ({
    lock: async (where) => matching(draft, where),
    insert: async (given) =>
      given.map((each) => {
        const row = { ...each };
        if (generated) row[keys[0]] ??= Math.max(0, ...draft.map(keyOf)) + 1;
        if (draft.some(hasKey(keyOf(row))))
          throw new ServiceError(409, "Taken", {
            errorCode: "Duplicate",
            errors: keys.map((fieldName) => ({ errorCode: "Duplicate", fieldName, message: "Taken" })),
          });
        draft.push(row);
        return row;
      }),
    async update(key, changes) {
      const at = draft.findIndex(hasKey(key));
      const entries = Object.entries({ ...draft[at], ...changes });
      draft[at] = Object.fromEntries(entries.filter(([, value]) => value !== undefined));
    },
    delete: async (key) => void draft.splice(draft.findIndex(hasKey(key)), 1),
  });

  return {
    select: async (query) => page(query),
    stream: page,
    count: async ({ where }) => matching(rows, where).length,
    sum: async ({ where, fields: [{ key }] }) => matching(rows, where).reduce((sum, row) => sum + BigInt(row[key]), 0n),
    transaction(work) {
      const result = queue.then(async () => {
        const draft = [...rows];
        const value = await work(writerOf(draft));
        rows = draft;
        return value;
      });
      queue = result.catch(() => {});
      return result;
    },
  };
}
