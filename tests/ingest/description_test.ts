import assert from "node:assert/strict";
import { MemoryFileSystem, Pulse } from "../../lib/mod.ts";

Deno.test("import warns of a description that says nothing", async () => {
  const fs = new MemoryFileSystem();
  fs.write("t.csv", "a,b,c\n1,2,3\n");
  const schema = [
    { name: "a", type: "u8", description: "tbd" },
    { name: "b", type: "u8", description: "Units in the order." },
    { name: "c", type: "u8" },
  ];
  const { warnings } = await new Pulse({ fs }).import({
    input: "t.csv",
    output: "t.pulse",
    schema,
  });
  assert.deepEqual(
    warnings.map(({ code, details }) => [code, details.field]),
    [["PULSE_FIELD_DESCRIPTION_LOW_QUALITY", "a"]],
  );
});
