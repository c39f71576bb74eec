import assert from "node:assert/strict";
import { MCP_TOOLS } from "../../lib/catalog/mcp-tools.ts";
import { STORED_TYPES } from "../../lib/column/field-type.ts";
import { ERROR_CODES } from "../../lib/errors/codes.ts";
import { assertFails } from "../support/errors.ts";
import { examplePulse, filesIn, namesOf, overImports } from "./support.ts";

const pulse = await examplePulse();
const full = await pulse.manifest(), slim = await pulse.manifest({ slim: true });
const described = [...full.operators, ...full.tests, ...full.regressions];
const entry = (name) => described.find((each) => each.name === name);
const keyOf = ({ category = "", name, code }) => `${category} ${name ?? code}`;
const LISTS = Object.keys(full).filter((key) => typeof full[key][0] === "object");

Deno.test("the manifest has every operator, type, code and tool", () => {
  // From the source text, so that a family which the catalog forgets is noticed.
  const defined = filesIn("lib/operators/", ".ts")
    .flatMap(([, text]) => text.match(/(?<=")(AGG|ATTR|FEAT|FILTER|GROUP|WIN|TEST|REG)_\w+(?=")/g))
    .filter(Boolean);
  const listed = described.flatMap(({ name, aliases = [] }) => [name, ...aliases]);
  assert.ok(new Set(defined).size > 70);
  assert.deepEqual(defined.filter((name) => !listed.includes(name)), []);
  assert.deepEqual(namesOf(full.post_tests), namesOf(full.tests));
  assert.deepEqual(namesOf(full.field_types), namesOf(STORED_TYPES).sort());
  assert.deepEqual(full.errors.map(({ code }) => code), Object.keys(ERROR_CODES).sort());
  assert.deepEqual(namesOf(full.mcp_tools), namesOf(MCP_TOOLS).sort());
  assert.equal(full.distributions.length, 12);
});

Deno.test("the manifest is sorted JSON, and the same whatever a caller did to the last", async () => {
  for (const key of LISTS) {
    const keys = full[key].map(keyOf);
    assert.deepEqual(keys, [...new Set(keys)].sort(), key);
  }
  const text = JSON.stringify(full);
  assert.deepEqual(JSON.parse(text), full);
  const spoil = (value) => {
    if (typeof value !== "object" || value === null) return;
    Object.values(value).forEach(spoil);
    if (Array.isArray(value)) value.length = 0;
  };
  spoil(await pulse.manifest());
  assert.ok(JSON.stringify(await pulse.manifest()) === text);
});

Deno.test("an operator comes with its parameters and types", () => {
  assert.deepEqual(entry("AGG_PERCENTILE").params, [{
    name: "percentile",
    type: "number",
    required: false,
    default: 50,
    description: "From 0 to 100.",
    schema: { type: "number", minimum: 0, maximum: 100, default: 50 },
  }]);
  assert.equal(entry("AGG_SUM").category, "aggregation");
  assert.deepEqual(entry("GROUP_DATE").accepts_types, ["date", "timestamp"]);
  assert.deepEqual(entry("WIN_MOVING_AVG").requires, ["field", "order_by", "frame"]);
  const readers = (type) => full.field_types.find(({ name }) => name === type).operators;
  assert.ok(readers("date").includes("GROUP_DATE") && !readers("f64").includes("GROUP_DATE"));
  assert.ok("aggregations" in full.request_schema.properties);
  for (const { name, description, emits_type, params } of described) {
    assert.ok(description && emits_type && params.every((param) => param.description), name);
  }
});

Deno.test("what the manifest calls required is so, for every operator", async () => {
  const pending = new Set(namesOf(described));
  for (const { name } of await pulse.searchExamples()) {
    const request = overImports((await pulse.getExample(name)).body);
    for (const spec of Object.values(request).flat().filter((spec) => pending.delete(spec.type))) {
      const { requires, params } = entry(spec.type);
      const settings = params.filter(({ required }) => required);
      const places = [
        ...requires.map((key) => [spec, key]),
        ...settings.map(({ name }) => [spec.params ?? spec, name]),
      ];
      for (const [holder, key] of places) {
        const value = holder[key];
        assert.ok(delete holder[key] && value !== undefined, `${name} lacks ${key}`);
        assert.equal((await pulse.predict(request)).valid, false, `${spec.type} without ${key}`);
        holder[key] = value;
      }
    }
  }
  assert.deepEqual([...pending], []);
});

Deno.test("the choices of a regression's settings are those that it offers when it refuses", async () => {
  const needs = { criterion: { selection: "forward" }, REG_GLM: { family: "poisson" } };
  for (const { name: type, params } of full.regressions) {
    for (const { name, enum_values } of params.filter((param) => param.enum_values)) {
      const offered = new Set();
      for (const family of name === "link" ? ["binomial", "poisson", "gamma"] : [undefined]) {
        const model = {
          type,
          target: "price",
          predictors: ["area"],
          ...needs[type],
          ...needs[name],
        };
        const regressions = [{ ...model, ...family && { family }, [name]: "?" }];
        const { errors } = await pulse.predict({
          cohort: { filename: "homes.pulse" },
          regressions,
        });
        for (const choice of errors[0].fixup.hint.match(/(?<=")\w+(?=")/g)) offered.add(choice);
      }
      assert.deepEqual([...offered].sort(), enum_values.toSorted(), `${type} ${name}`);
    }
  }
});

Deno.test("the slim manifest has every name and no prose, well within 20,000 characters", () => {
  for (const key of LISTS) assert.deepEqual(slim[key].map(keyOf), full[key].map(keyOf), key);
  const text = JSON.stringify({ format_version: "1.0", data: slim, errors: [], warnings: [] });
  assert.doesNotMatch(text, /"description"/);
  assert.ok(text.length < 19_000, `${text.length} characters`);
});

Deno.test("codes are found by name, by domain and by words", async () => {
  const found = async (search) => (await pulse.lookupErrors(search)).map(({ code }) => code);
  const { message, action, hint } = ERROR_CODES.DATA_FILE;
  assert.deepEqual(await pulse.lookupErrors({ code: "data_file" }), [
    { code: "DATA_FILE", domain: "DATA", message, fixups: [{ action, hint }] },
  ]);
  const starting = (prefix) => Object.keys(ERROR_CODES).filter((c) => c.startsWith(prefix)).sort();
  assert.deepEqual(await found({}), starting(""));
  assert.deepEqual(await found({ domain: "cli" }), starting("CLI_"));
  assert.deepEqual(await found({ domain: "PULSE_IMPORT_" }), starting("PULSE_IMPORT_"));
  assert.deepEqual(await found({ domain: "PULSE_TEST", query: "shapiro BOUND" }), [
    "PULSE_TEST_SHAPIRO_N_BOUND",
  ]);
  assert.deepEqual(await found({ code: "DATA_FILE", domain: "CLI" }), []);
  assert.deepEqual(await found({ code: "constructor" }), []);
  await assertFails(() => found({ codes: "DATA_FILE" }), "SERVICE_VALIDATION", /mean "code"/);
});
