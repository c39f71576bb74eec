import assert from "node:assert/strict";
import * as fc from "fast-check";
import { assertFails } from "../../support/errors.ts";
import { assertClose } from "../test/support.ts";
import { assertWarns, code, fit, R, series } from "./support.ts";

const LAYOUTS = [{}, { batchRows: 7, workers: 3 }];
const total = (values, weights) => values.reduce((sum, v, i) => sum + v * (weights?.[i] ?? 1), 0);
const powers = (x, degree) =>
  Object.fromEntries(series(degree, (i) => [`x${i + 1}`, x.map((value) => value ** (i + 1))]));

/** Alternating binomial coefficients of a higher order are orthogonal to a polynomial. */
function orthogonalNoise(length) {
  const noise = [1];
  for (let k = 1; k < length; k++) noise.push(-noise[k - 1] * (length - k) / k);
  return noise;
}

Deno.test("polynomials on which the normal equations lose every digit", async () => {
  const x = series(21, (row) => row), noise = orthogonalNoise(21);
  for (const [degree, scatter, tolerance] of [[5, 0, 1e-9], [5, 1, 1e-7], [8, 0, 1e-4]]) {
    const columns = powers(x, degree);
    const y = x.map((_, row) =>
      Object.values(columns).reduce((sum, column) => sum + column[row], 1 + scatter * noise[row])
    );
    for (const options of LAYOUTS) {
      const { coefficients } = await fit({ ...columns, y }, {}, options);
      assertClose(Object.values(coefficients), series(degree + 1, () => 1), tolerance);
    }
  }
});

Deno.test("a large offset in a predictor or the target costs no digits", async () => {
  const x = series(700, (row) => row % 7), noise = orthogonalNoise(7);
  const columns = {
    x: x.map((value) => value + 1e11),
    y: x.map((value) => 4e12 + 3 * value + noise[value]),
  };
  for (const options of LAYOUTS) {
    const result = await fit(columns, {}, options);
    assertClose(result.coefficients, { "(intercept)": 3.7e12, x: 3 }, 1e-13);
    assertClose(result.residual_std_err, Math.sqrt(92400 / 698), 1e-13);
    assert.match(result.warnings.at(-1).message, /"x" is nearly constant/);
  }
});

Deno.test("a field that varies only in its last digits is named as such", async () => {
  const x = [5, 7, 2, 14, 9, 4, 11, 13, 1, 17, 3, 16], y = [3, 9, 4, 12, 7, 1, 15, 8, 2, 20, 6, 11];
  const raised = (values, offset) => values.map((value) => value + offset);
  // R's answer for the same rows without the offset.
  const result = await fit({ x, y: raised(y, 1e15) });
  assertClose(result, { r2: 0.703486196432132, p_values: { x: 0.000650777773905179 } });
  assertWarns(result, code("ILL_CONDITIONED"), /target: field "y" is nearly constant/);
  const ridge = await fit({ x: raised(x, 1e10), y }, { penalty: "l2", alpha: 1 });
  assertWarns(ridge, code("ILL_CONDITIONED"), /"x" is nearly constant/);
  const run = () => fit({ x: raised(x, 1e14), y });
  await assertFails(run, code("RANK_DEFICIENT"), /"x" is constant to 12 digits/);
});

Deno.test("a tiny r2 keeps its digits", async () => {
  const y = [1, -1, -1, 1].map((noise, row) => noise + row * 2 ** -20);
  assertClose((await fit({ x: [0, 1, 2, 3], y })).r2, 5 / (5 + 2 ** 42), 1e-9);
});

Deno.test("results follow a change of units, however large", async () => {
  const { a, b, cost } = R.tables.plain;
  for (const spec of [{}, { type: "REG_GLM", family: "gamma", link: "log", tol: 1e-13 }]) {
    const plain = await fit({ a, b, y: cost }, spec);
    const scaled = await fit(
      { a: a.map((v) => v * 1e-60), b: b.map((v) => v * 1e60), y: cost.map((v) => v * 1e-30) },
      spec,
    );
    assertClose(scaled.p_values, { a: plain.p_values.a, b: plain.p_values.b }, 1e-7);
    assert.deepEqual(scaled.warnings, []);
  }
});

Deno.test("penalised fits meet their optimality conditions, even on collinear columns", async () => {
  const row = fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 4, maxLength: 4 });
  const examples = fc.tuple(
    fc.array(row, { minLength: 8, maxLength: 20 }),
    fc.constantFrom(1e-3, 0.1, 2),
    fc.constantFrom(0, 0.3, 1, 1),
  );
  const property = fc.asyncProperty(examples, async ([rows, alpha, l1_ratio]) => {
    const [a, b, c, y] = series(4, (j) => rows.map((cells) => cells[j]));
    const x = {
      a,
      twin: a,
      b,
      sum: a.map((v, i) => v + b[i]),
      near: b.map((v, i) => v + c[i] / 1e4),
    };
    const { coefficients } = await fit({ ...x, y }, { penalty: "elasticnet", alpha, l1_ratio });
    const residuals = y.map((value, i) =>
      Object.keys(x).reduce(
        (rest, name) => rest - coefficients[name] * x[name][i],
        value - coefficients["(intercept)"],
      )
    );
    assert.ok(Math.abs(residuals.reduce((sum, value) => sum + value)) < 1e-8);
    for (const [name, column] of Object.entries(x)) {
      const beta = coefficients[name], l1 = alpha * l1_ratio;
      const pull = column.reduce((sum, value, i) => sum + value * residuals[i], 0) / y.length -
        alpha * (1 - l1_ratio) * beta;
      const excess = beta === 0 ? Math.abs(pull) - l1 : Math.abs(pull - l1 * Math.sign(beta));
      assert.ok(excess <= 1e-8 + 1e-6 * l1, `${name} is ${excess} from its optimum`);
    }
  });
  await fc.assert(property, { seed: 5, numRuns: 200 });
});

Deno.test("a gamma model is found where R asks for starting values", async () => {
  const x = [1, 2, 3, 4, 5, 6, 7, 30], y = [1, 1.5, 3, 10, 90, 200, 300, 2];
  const { coefficients } = await fit({ x, y }, { type: "REG_GLM", family: "gamma", tol: 1e-14 });
  const means = x.map((value) => 1 / (coefficients["(intercept)"] + coefficients.x * value));
  assertClose([total(means), total(means, x)], [total(y), total(y, x)], 1e-9);
});

Deno.test("a gamma model is found where R's steps overshoot for ever", async () => {
  const x = [1, -2, 1, 1, 0, 0], y = [0.2, 0.9, 200, 0.9, 0.6, 4];
  const spec = { type: "REG_GLM", family: "gamma", link: "log", tol: 1e-14, max_iters: 500 };
  const { coefficients } = await fit({ x, y }, spec);
  const ratios = x.map((v, i) => y[i] / Math.exp(coefficients["(intercept)"] + coefficients.x * v));
  assertClose([total(ratios), total(ratios, x)], [6, total(x)], 1e-5);
});

Deno.test("a bootstrap repeats exactly on any number of workers, and follows its seed", async () => {
  const { a, group, y } = R.tables.long;
  const run = (rng_seed, options) =>
    fit({ a, group, y }, { resample: "bootstrap", bootstrap_iters: 10, rng_seed }, options);
  assert.deepEqual(await run(0, { workers: 3, batchRows: 7 }), await run(undefined));
  const errors = new Set();
  for (const seed of [0, 1, -1, -2, 2n ** 62n, 2n ** 62n + 1n]) {
    errors.add((await run(seed)).std_errors.a);
  }
  assert.equal(errors.size, 6);
});
