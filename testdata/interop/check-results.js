// check-results.js PARQUET ARROW: each folder holds the same runs, in its format.
// Reads every table with two tools, and recomputes cost and conservation.
import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { DuckDBConnection } from "@duckdb/node-api";
import { tableFromIPC } from "apache-arrow";
import pl from "nodejs-polars";

const [parquetRoot, arrowRoot] = process.argv.slice(2);
const database = await DuckDBConnection.create();
const tolerance = 1e-6;

/** @param {string} query */
async function sql(query) {
  return (await database.runAndReadAll(query)).getRowObjectsJS();
}

/** @param {string} dir @param {string} extension */
function files(dir, extension) {
  return readdirSync(dir, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(extension)).sort();
}

/** @param {string} path */
function readPolars(path) {
  return path.endsWith(".arrow") ? pl.readIPC(readFileSync(path)) : pl.readParquet(path);
}

/** Rows as text, which is the same from every tool. @param {Record<string, unknown>[]} rows */
function plain(rows) {
  return rows.map((row) => Object.entries(row).map(([name, cell]) => (name === "solve_seconds" ? "" : `${name}=${cell}`)).join("|"));
}

/** The columns and types first seen for each table. @type {Map<string, string>} */
const schemas = new Map();

/** @param {string} table @param {string} path */
function checkSchema(table, path) {
  const columns = readPolars(path).getColumns().map((column) => `${column.name}: ${column.dtype}`);
  for (const column of columns) assert.match(column, /: DataType\((String|Utf8|Float64)\)$/, path);
  // A summary ends with the variables of its own sweeps.
  const fixed = columns.slice(0, table === "summary" ? columns.findIndex((column) => column.startsWith("part:")) + 1 : undefined).join();
  assert(fixed.startsWith("scenario:"), path);
  assert.equal(fixed, schemas.get(table) ?? fixed, path);
  schemas.set(table, fixed);
}

/** Each row group's statistics must be the true range of its scenarios. @param {string} path */
async function checkStatistics(path) {
  const names = (await sql(`SELECT scenario FROM '${path}'`)).map((row) => String(row.scenario));
  const groups = await sql(`SELECT row_group_num_rows::INT AS size, stats_min_value AS low, stats_max_value AS high
    FROM parquet_metadata('${path}') WHERE path_in_schema = 'scenario' AND size > 0 ORDER BY row_group_id`);
  for (const { size, low, high } of groups) {
    const held = names.splice(0, Number(size)).sort();
    assert.deepEqual([low, high], [held[0], held.at(-1)], path);
  }
}

/** @param {string} name a Parquet file's path from its root */
async function checkFile(name) {
  const parquet = `${parquetRoot}/${name}`, rows = plain(await sql(`FROM '${parquet}'`)), table = name.split(/[/.]/)[1];
  assert.deepEqual(plain(readPolars(parquet).toRecords()), rows, parquet);
  if (table === "inputs") { // Parquet in every format
    assert.deepEqual(plain(await sql(`FROM '${arrowRoot}/${name}'`)), rows, name);
    return;
  }
  const arrow = `${arrowRoot}/${name.replace(/parquet$/, "arrow")}`, arrowTable = tableFromIPC(readFileSync(arrow));
  assert.deepEqual(plain(readPolars(arrow).toRecords()), rows, arrow);
  assert.deepEqual(plain(arrowTable.toArray().map((row) => row.toJSON())), rows, arrow);
  const key = "relaxflow.format_version";
  assert.deepEqual(await sql(`SELECT decode(value) AS version FROM parquet_kv_metadata('${parquet}') WHERE decode(key) = '${key}'`), [{ version: "1" }], parquet);
  assert.equal(arrowTable.schema.metadata.get(key), "1", arrow);
  checkSchema(table, parquet);
  checkSchema(table, arrow);
  await checkStatistics(parquet);
}

/** @param {string} dir @returns {Promise<number>} the scenarios checked */
async function recomputeInDuckDB(dir) {
  const flows = `'${dir}/flows/*.parquet'`;
  const costs = await sql(`SELECT scenario, abs(coalesce(total, 0) + unmet_cost - primal_cost) < ${tolerance} AS agrees
    FROM '${dir}/summary.parquet' LEFT JOIN (SELECT scenario, sum(flow * cost) AS total FROM ${flows} GROUP BY ALL) USING (scenario)
    WHERE status = 'optimal'`);
  assert.deepEqual(costs.filter((row) => !row.agrees), [], dir);
  assert.deepEqual(await sql(`SELECT scenario, node, sum(net) AS lost FROM (
      SELECT scenario, node, supply AS net FROM '${dir}/prices/*.parquet'
      UNION ALL SELECT scenario, "from", -flow FROM ${flows}
      UNION ALL SELECT scenario, "to", flow FROM ${flows})
    GROUP BY ALL HAVING abs(lost) > ${tolerance}`), [], dir);
  return costs.length;
}

/** @param {string} dir @param {string} extension @returns {number} the scenarios checked */
function recomputeInPolars(dir, extension) {
  const parts = (/** @type {string} */ table) => pl.concat(files(`${dir}/${table}`, extension).map((name) => readPolars(`${dir}/${table}/${name}`)));
  const flows = parts("flows"), solved = readPolars(`${dir}/summary${extension}`).filter(pl.col("status").eq(pl.lit("optimal")));
  const terms = (/** @type {pl.DataFrame} */ table, /** @type {pl.Expr} */ key, /** @type {pl.Expr} */ term) =>
    table.select(pl.col("scenario"), key.alias("key"), term.alias("term"));
  // The terms of each scenario's cost, and those of each node's balance, must cancel.
  const sums = pl.concat([
    terms(solved, pl.lit(""), pl.col("unmet_cost").sub(pl.col("primal_cost"))),
    terms(flows, pl.lit(""), pl.col("flow").mul(pl.col("cost"))),
    terms(parts("prices"), pl.col("node"), pl.col("supply")),
    terms(flows, pl.col("from"), pl.col("flow").mul(-1)),
    terms(flows, pl.col("to"), pl.col("flow")),
  ]).groupBy(["scenario", "key"]).agg(pl.col("term").sum());
  assert.deepEqual(sums.filter(pl.col("term").abs().gt(tolerance)).toRecords(), [], dir);
  return solved.height;
}

const parquetFiles = files(parquetRoot, ".parquet");
assert.equal(files(arrowRoot, ".arrow").length + files(arrowRoot, ".parquet").length, parquetFiles.length);
for (const name of parquetFiles) await checkFile(name);

let proved = 0;
for (const run of readdirSync(parquetRoot).filter((name) => !name.startsWith("."))) {
  const scenarios = await recomputeInDuckDB(`${parquetRoot}/${run}`);
  assert.equal(recomputeInPolars(`${parquetRoot}/${run}`, ".parquet"), scenarios);
  assert.equal(recomputeInPolars(`${arrowRoot}/${run}`, ".arrow"), scenarios);
  proved += scenarios;
}
assert(proved > 0, "no optimal scenario was found");
console.log(`read ${parquetFiles.length} tables in each format; ${proved} scenarios add up`);
