// A program that converts one file to another with DuckDB, which finds the types by itself, as `aerogram convert` does.
import { DuckDBInstance } from "@duckdb/node-api";

const [input, output] = process.argv.slice(2);
// One thread takes the least processor time.
const connection = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
await connection.run(`copy (from '${input}') to '${output}'`);
