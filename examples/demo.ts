/** Imports a CSV file, looks at what was stored, and asks for revenue by region. */

import { MemoryFileSystem, Pulse } from "@pulse/lib";

const fs = new MemoryFileSystem();
fs.write("sales.csv", await Deno.readFile(new URL("data/sales.csv", import.meta.url)));
const pulse = new Pulse({ fs });

const { rows_imported } = await pulse.import({
  input: "sales.csv",
  output: "sales.pulse",
  // Money is exact as a decimal. The other types are inferred.
  schema: [{ name: "revenue", type: "decimal128" }],
});
console.log(`Imported ${rows_imported} rows. Their fields:`);

const { fields } = await pulse.inspect("sales.pulse");
console.table(fields.map(({ name, type }) => ({ name, type })));

const { data } = await pulse.process({
  cohort: { filename: "sales.pulse" },
  filterers: [{ type: "FILTER_EXCLUDE", field: "returned", values: [true] }],
  groups: [{ field: "region" }],
  aggregations: [
    { type: "AGG_COUNT", label: "orders" },
    { type: "AGG_SUM", field: "revenue", label: "revenue" },
  ],
  sort: [{ field: "revenue", desc: true }],
});
console.log("Revenue by region, without returns:");
console.table(data);
