/** Whatever is done to a request or an expression, it ends in a result or in a coded error. */

import assert from "node:assert/strict";
import { PulseError } from "../../lib/mod.ts";
import { examplePulse, overImports } from "../catalog/support.ts";
import { diceOf } from "../support/dice.ts";
import { COHORT, pulseOver } from "../support/requests.ts";

/** For a longer search: `PULSE_TEST_MUTATIONS=50000`. */
const ROUNDS = Number(Deno.env.get("PULSE_TEST_MUTATIONS") ?? 1000);

// deno-fmt-ignore
const ODD_VALUES = [
  null, true, 0, -1, 1, 2, 3, 0.5, 1e-320, 1e308, -1e308, 2 ** 31, 2 ** 53, 2n ** 64n, NaN, Infinity,
  "", " ", "0", "1e999", "__proto__", "constructor", "\ud800", "\0", "*", "2024-02-30",
  [], [null], [[]], [""], {}, { field: "" }, JSON.parse('{"__proto__": 1}'),
];

/** Every `[holder, key]` within a JSON value. */
function slotsOf(holder) {
  if (typeof holder !== "object" || holder === null) return [];
  return Object.keys(holder).flatMap((key) => [[holder, key], ...slotsOf(holder[key])]);
}

/** Most changes borrow from `library`, so that they get past the check of the request's shape. */
function mutateRequest(dice, request, library, fields) {
  const slots = slotsOf(request).filter(([, key]) => key !== "cohort" && key !== "filename");
  const [holder, key] = dice.pick(slots) ?? [request, "limit"], value = holder[key];
  const borrowed = ([from, name]) => structuredClone(from[name]);
  const isList = Array.isArray(holder);
  dice.pick([
    () => holder[key] = structuredClone(dice.pick(ODD_VALUES)),
    () => isList ? holder.splice(key, 1) : delete holder[key],
    () => isList && holder.push(structuredClone(value)),
    () => holder[key] = borrowed(dice.pick(library.filter(([, name]) => name === key)) ?? slots[0]),
    () => {
      const [named, name] = dice.pick(slots.filter(([h, k]) => fields.includes(h[k]))) ?? [{}, 0];
      named[name] = dice.pick(fields);
    },
    () => {
      const [number, name] = dice.pick(slots.filter(([h, k]) => Number.isFinite(h[k]))) ?? [{}, 0];
      number[name] = dice.pick(ODD_VALUES.filter(Number.isFinite));
    },
    () => {
      const [entry] = dice.pick(slots.filter(([, name]) => name === "type")) ?? [{}];
      const alike = ([h, k]) => k === "type" && h.type.startsWith(String(entry.type).slice(0, 4));
      entry.type = dice.pick(library.filter(alike))?.[0].type;
    },
    () => {
      const stage = dice.pick(library.filter(([from, name]) => from.cohort && name !== "cohort"));
      request[stage[1]] = borrowed(stage);
    },
    () => {
      const expression = dice.pick(["false", `${dice.pick(fields)} == nil`]);
      request.filterers = [{ type: "FILTER_EXPRESSION", expression }];
    },
  ])();
}

/** Whether the request was answered. */
async function settles(pulse, request) {
  const shown = Deno.inspect(request, { depth: 9, breakLength: Infinity });
  const outcomeOf = (call) =>
    call.catch((error) => {
      assert.ok(error instanceof PulseError, `${error.stack}\n${shown}`);
      assert.doesNotMatch(error.code, /INTERNAL/, `${error.cause?.stack}\n${shown}`);
      assert.ok(error.fixup.hint, shown);
    });
  const prediction = await outcomeOf(pulse.predict(request));
  const response = await outcomeOf(pulse.process(request));
  if (response) assert.ok(prediction?.valid, `predict refuses what process answers: ${shown}`);
  return response !== undefined;
}

function assertBothEndsMet(answered) {
  assert.ok(answered > ROUNDS / 10 && answered < ROUNDS * 0.9, `${answered} were answered`);
}

Deno.test("mutated examples end in a result or a coded error", async () => {
  const pulse = await examplePulse(), examples = [];
  for (const { name } of await pulse.searchExamples()) {
    const request = overImports((await pulse.getExample(name)).body);
    let { cohort } = request;
    while (cohort.request) cohort = cohort.request.cohort;
    const fields = (await pulse.inspect(cohort.filename)).fields.map(({ name }) => name);
    examples.push({ request, fields });
  }
  const library = examples.flatMap(({ request }) => slotsOf(request)), dice = diceOf(1);
  let answered = 0;
  for (let round = 0; round < ROUNDS; round++) {
    const { request: example, fields } = examples[round % examples.length];
    const request = structuredClone(example);
    dice.several(1, 3, () => mutateRequest(dice, request, library, fields));
    answered += await settles(pulse, request);
  }
  assertBothEndsMet(answered);
});

const COLUMNS = {
  n: ["nullable_i32", [0, -7, null, 2 ** 31 - 1]],
  big: ["u64", [0n, 2n ** 64n - 1n, 2n ** 53n + 1n, 1n]],
  x: ["nullable_f64", [-0, Infinity, 1e308, null]],
  money: ["nullable_decimal128", [1, null, 10n ** 37n, -250], { precision: 38, scale: 2 }],
  s: ["nullable_categorical_u8", ["", "12", "😀é", null]],
  ok: ["nullable_bool", [1, 0, null, 1]],
  d: ["nullable_date", [0, -800_000, 2 ** 31 - 1, null]],
  t: ["nullable_timestamp", [0, null, 2n ** 63n - 1n, -1], { utc: true }],
};

const EXPRESSIONS = [
  "n * 2 + x / ( money ?? 1 ) - big % 3",
  "n > 1 and not ok or s == nil",
  "ok ? n ** 2 : - money",
  "s in [ 'a' , '12' ] || n not in 1 .. 5",
  "s matches '^[0-9]+$' && s contains 'é'",
  "substr ( s , n , 2 ) + replace ( s , '1' , s )",
  "round ( money , 1 ) <= decimal ( x , 2 )",
  "date_diff ( d , t , 'month' ) + year ( d )",
  "d + n >= '2024-01-31'",
  "max ( n , big , 1.5 ) | string ( )",
  "if ( ok , date ( s ) , timestamp ( d ) )",
  "coalesce ( int ( s ) , median ( [ n , x ] ) )",
].map((text) => text.split(" "));

// deno-fmt-ignore
const LITERALS = [
  "0", "-1", "38", "-39", "1e308", "1e-999", "0x1F", "9007199254740993", "0.1", "9".repeat(38), "nil",
  "true", "''", "'('", "'\\ud800'", "'9999-12-31'", "'2024-01-01T00:00:00Z'", "'second'", "[]",
];
const VALUES = [...Object.keys(COLUMNS), ...LITERALS];
const SIGNS = "+ - * / % ** ?? == != < >= and or in .. | contains startsWith matches".split(" ");

function mutateTokens(dice, tokens, functions) {
  const at = dice.below(tokens.length), token = tokens[at];
  const alike = [VALUES, SIGNS, functions].find((kind) => kind.includes(token)) ?? [token];
  const swap = () => [dice.pick(alike)];
  const replacement = dice.pick([
    swap,
    swap,
    swap,
    () => alike === VALUES ? [dice.pick(functions), "(", token, ")"] : swap(),
    () => alike === VALUES ? ["(", ...dice.pick(EXPRESSIONS), ")"] : swap(),
    () => dice.some(0, 2, [token, ..."()[],?:`'\"\\.\0😀", "__proto__"]),
  ])();
  return tokens.toSpliced(at, 1, ...replacement);
}

Deno.test("mutated expressions end in a result or a coded error", async () => {
  const pulse = await pulseOver(COLUMNS), dice = diceOf(2);
  const functions = (await pulse.manifest()).functions.map(({ name }) => name);
  let answered = 0;
  for (let round = 0; round < ROUNDS; round++) {
    let tokens = EXPRESSIONS[round % EXPRESSIONS.length];
    dice.several(1, 4, () => tokens = mutateTokens(dice, tokens, functions));
    const expression = tokens.join(" ");
    const attributes = [{ type: "ATTR_FORMULA", label: "y", expression }];
    const use = dice.pick([
      { attributes, sort: [{ field: "y" }] },
      { attributes, groups: [{ field: "y" }], aggregations: [{ type: "AGG_MAX", field: "y" }] },
      { filterers: [{ type: "FILTER_EXPRESSION", expression }] },
      { having: expression },
    ]);
    answered += await settles(pulse, { cohort: COHORT, ...use });
  }
  assertBothEndsMet(answered);
});
