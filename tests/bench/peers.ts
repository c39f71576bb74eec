/** The engines, each loaded only in the process that measures it. */

export async function pulse(options = {}) {
  const { Pulse } = await import("../../lib/mod.ts");
  return new Pulse(options);
}

export async function polars() {
  return (await import("nodejs-polars")).default;
}

/** A database of its own, so that no run finds the pages of the last in DuckDB's buffers. */
export async function duckdb(path = ":memory:", options = {}) {
  const { DuckDBInstance } = await import("@duckdb/node-api");
  const instance = await DuckDBInstance.create(path, options);
  const connection = await instance.connect();
  return {
    run: (sql) => connection.runAndReadAll(sql),
    [Symbol.dispose]() {
      connection.closeSync();
      instance.closeSync();
    },
  };
}

export function literal(text) {
  return `'${text.replaceAll("'", "''")}'`;
}
