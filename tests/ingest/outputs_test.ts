import assert from "node:assert/strict";
import { FORMAT_NAMES, FORMATS } from "../../lib/ingest/formats.ts";
import { pulseWith } from "./support.ts";

const MAX = "18446744073709551615";
const CSV = `g,big,small,t\na,${MAX},1,x\na,${MAX},2,x\nb,,,\n`;

const AGGREGATIONS = [
  { type: "AGG_SUM", field: "big", label: "huge" },
  { type: "AGG_SUM", field: "small", label: "total" },
  { type: "AGG_FREQUENCY", field: "t", label: "counts" },
];

for (const format of [...FORMAT_NAMES, "pulse"]) {
  Deno.test(`${format} takes the types that only results have`, async () => {
    const { pulse } = pulseWith({ "in.csv": CSV });
    const filename = `out${FORMATS[format]?.extensions[0] ?? ".pulse"}`;
    await pulse.process({
      cohort: { filename: "in.csv" },
      groups: [{ type: "GROUP_CATEGORY", field: "g" }],
      aggregations: AGGREGATIONS,
      outputs: [{ format, filename }],
    });
    const { rows: [a, b] } = await pulse.sample(filename);
    assert.deepEqual([a.huge, a.total, b.huge, b.total], ["36893488147419103230", 3, null, null]);
    // JSON holds the object itself, and importing that flattens it.
    assert.equal(a["counts.x"] ?? JSON.parse(a.counts).x, 2);
  });
}
