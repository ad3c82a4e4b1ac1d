// Runs each argument as SQL, in order, in one DuckDB database. Each must return a row.
import assert from "node:assert/strict";
import { DuckDBConnection } from "@duckdb/node-api";

const database = await DuckDBConnection.create();
for (const sql of process.argv.slice(2)) {
  const rows = (await database.runAndReadAll(sql)).getRowsJson();
  assert(rows.length > 0, `no rows from: ${sql}`);
  console.log(`${rows.length} rows, the first ${JSON.stringify(rows[0])}`);
}
