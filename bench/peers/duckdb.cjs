// Loads a CSV or Parquet file into DuckDB on one thread and prints "ROWS SECONDS".
// NODE_PATH must name testdata/interop/node_modules.
const { DuckDBInstance } = require("@duckdb/node-api");

/** @param {string} path */
async function load(path) {
  const database = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  const began = performance.now();
  await database.run(`CREATE TABLE arcs AS FROM '${path.replaceAll("'", "''")}'`);
  const seconds = (performance.now() - began) / 1000;
  const counted = await database.runAndReadAll("SELECT count(*) FROM arcs");
  console.log(`${counted.getRows()[0][0]} ${seconds}`);
}

load(process.argv[2]);
