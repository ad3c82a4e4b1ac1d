// Package formats reads and writes tables as columns.
//
// [Read] takes CSV as people save it, Excel workbooks, Parquet, Arrow IPC and DIMACS, from a file,
// a folder or a glob. Whatever the source, a [Column] is decoded on demand into one of two forms:
// names, as dense codes in a [Dictionary], or [Numbers], as exact decimals. Nothing is allocated
// for each row. Where a file can be read in two ways, the error names the option that settles it.
//
// A [Writer] streams batches of columns to Parquet, Arrow IPC or CSV.
package formats
