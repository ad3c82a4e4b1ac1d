// Writes ../tables: the same rows as DuckDB, polars and Arrow JS save them.
// formats/interop_test.go holds the values that each file must give.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { DuckDBInstance } from "@duckdb/node-api";
import * as arrow from "apache-arrow";
import pl from "nodejs-polars";

const folder = fileURLToPath(new URL("../tables", import.meta.url));
rmSync(folder, { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
process.chdir(folder);

/** @param {number} rows */
const lanes = (rows) => `
  SELECT 'dépôt ' || i % 7 AS "from",
         'a shop with a long name ' || i AS "to",
         ((i * 37 % 1000 - 200) / 100)::DOUBLE AS cost,
         CASE WHEN i % 5 > 0 THEN i * i END AS capacity,
         ((i * 7 % 300 - 150) * 1000003)::INTEGER AS lower,
         CASE WHEN i % 4 > 0 THEN 'mode ' || i % 3 END AS mode,
         [i, i + 1] AS stops, {'lat': i, 'tags': ['x']} AS place,
         (i / 4)::FLOAT AS weight
  FROM range(${rows}) t(i)`;

// Each column holds a low value, a high value and a null.
const types = `
  SELECT * FROM (VALUES
    ((-128)::TINYINT, (-32768)::SMALLINT, (-2147483648)::INTEGER, (-9223372036854775807)::BIGINT,
     0::UTINYINT, 0::USMALLINT, 0::UINTEGER, 0::UBIGINT, -0.1::FLOAT, -0.1::DOUBLE,
     -12.5::DECIMAL(4,1), -1234.56::DECIMAL(9,2), -7::DECIMAL(18,3), -0.0000000001::DECIMAL(38,10),
     '007', false, DATE '1969-12-31', TIMESTAMP '1969-12-31 23:59:59.5'),
    (127, 32767, 2147483647, 9223372036854775807, 255, 65535, 4294967295, 18446744073709551615, 7, 1e30,
     999.9, 9999999.99, 999999999999999.999, 1234567890123456789012345678.0123456789,
     'NA', true, DATE '2026-03-01', TIMESTAMP '2026-03-01 06:30:00'),
    (${Array(18).fill("NULL")})
  ) t(int8, int16, int32, int64, uint8, uint16, uint32, uint64, float32, float64,
      decimal4, decimal9, decimal18, decimal38, text, bool, date, timestamp)`;

async function writeWithDuckDB() {
  const db = await (await DuckDBInstance.create(":memory:", { threads: "1" })).connect();
  /** @type {(query: string, file: string, options?: string) => Promise<unknown>} */
  const copy = (query, file, options = "") => db.run(`COPY (${query}) TO '${file}' (FORMAT parquet ${options})`);
  for (const codec of ["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4"]) {
    await copy(lanes(150), `lanes-duckdb-${codec}.parquet`, `, COMPRESSION ${codec}`);
  }
  await copy(lanes(150), "lanes-duckdb-v2.parquet", ", PARQUET_VERSION v2");
  await copy(lanes(150), "lanes-duckdb-v2-no-dictionary.parquet", ", PARQUET_VERSION v2, DICTIONARY_SIZE_LIMIT 1");
  await copy(lanes(150), "lanes-duckdb-hive", ", PARTITION_BY (mode), COMPRESSION zstd");
  await copy(lanes(0), "empty-duckdb.parquet");
  await copy(types, "types-duckdb.parquet");
  await copy(types, "types-duckdb-v2.parquet", ", PARQUET_VERSION v2");
  await copy(
    "SELECT CASE WHEN i < 2048 THEN 1.5 ELSE i / 8 END::DOUBLE AS cost FROM range(4096) t(i)",
    "late-encoding-duckdb.parquet",
    ", PARQUET_VERSION v2, ROW_GROUP_SIZE 2048, COMPRESSION zstd",
  );
  await copy(
    `SELECT '00112233-4455-6677-8899-aabbccddeeff'::UUID AS uuid, 'rail'::ENUM('road', 'rail') AS enum, 12::HUGEINT AS huge,
            'POINT(1 2)'::GEOMETRY AS geometry, INTERVAL 1 DAY AS interval, MAP {'a': 1} AS map, 3 AS last`,
    "rare-duckdb.parquet",
    ", GEOPARQUET_VERSION 'V2'",
  );
}

function writeWithPolars() {
  const frame = pl.readParquet("lanes-duckdb-snappy.parquet").withColumns(pl.col("mode").cast(pl.Categorical));
  for (const compression of /** @type {const} */ (["uncompressed", "snappy", "gzip", "zstd", "brotli", "lz4"])) {
    frame.writeParquet(`lanes-polars-${compression}.parquet`, { compression });
  }
  for (const compression of /** @type {const} */ (["uncompressed", "lz4", "zstd"])) {
    frame.writeIPC(`lanes-polars-${compression}.arrow`, { compression });
  }
  frame.writeIPCStream("lanes-polars.arrows", { compression: "zstd" });
  frame.head(0).writeIPC("empty-polars.arrow");
  frame.head(0).writeParquet("empty-polars.parquet");
  const typed = pl.readParquet("types-duckdb.parquet");
  typed.writeParquet("types-polars.parquet");
  typed.writeIPC("types-polars.arrow");
}

/** @param {Record<string, unknown>[]} rows */
function arrowTable(rows) {
  /** @type {(name: string, type: arrow.DataType, cast?: (value: any) => unknown) => arrow.Vector} */
  const column = (name, type, cast = (value) => value) =>
    arrow.vectorFromArray(rows.map((row) => (row[name] === null ? null : cast(row[name]))), type);
  return new arrow.Table({
    from: column("from", new arrow.LargeUtf8()),
    to: column("to", new arrow.Utf8View()),
    cost: column("cost", new arrow.Float64()),
    capacity: column("capacity", new arrow.Int64(), BigInt),
    lower: column("lower", new arrow.Int32()),
    mode: column("mode", new arrow.Dictionary(new arrow.Utf8(), new arrow.Int8(), 0)),
    stops: column("lower", new arrow.List(new arrow.Field("item", new arrow.Int32())), (value) => [value]),
    weight: column("weight", new arrow.Float16()),
  });
}

function writeWithArrow() {
  const rows = pl.readParquet("lanes-duckdb-snappy.parquet").drop("stops", "place").toRecords();
  writeFileSync("lanes-arrowjs.feather", arrow.tableToIPC(arrowTable(rows), "file"));
  // Two batches, of which the second replaces the dictionary.
  const batches = arrowTable(rows.slice(0, 65)).concat(arrowTable(rows.slice(65)));
  writeFileSync("lanes-arrowjs.arrows", arrow.tableToIPC(batches, "stream"));
}

await writeWithDuckDB();
writeWithPolars();
writeWithArrow();
