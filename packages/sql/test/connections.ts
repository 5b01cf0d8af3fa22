import { afterEach, beforeEach } from "vitest";
import { openDatabase } from "../src/index.js";

/** Gives each test an empty database. Each call of the result connects to it anew, as another host would. */
export function connections(fresh) {
  let database;
  const opened = [];
  beforeEach(async () => {
    database = await fresh();
  });
  afterEach(async () => {
    await Promise.all(opened.splice(0).map((db) => db.destroy()));
    await database.drop();
  });
  return (options) => {
    opened.push(openDatabase(database.url, options));
    return opened.at(-1);
  };
}
