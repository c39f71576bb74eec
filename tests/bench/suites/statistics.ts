import { pathOf } from "../data.ts";
import { pulseQuery } from "../trial.ts";

const predictors = Array.from({ length: 10 }, (_, i) => `x${i + 1}`);
const terms = predictors.join(" + ");

/** R times `call` itself, on a table that is already in its memory. */
function rTrial(call, answer) {
  return async (time, rows) => {
    const script = `
      paths <- commandArgs(TRUE)
      if (!file.exists(paths[2])) saveRDS(read.csv(paths[1], stringsAsFactors = TRUE), paths[2], compress = FALSE)
      d <- readRDS(paths[2])
      seconds <- system.time(result <- ${call})[["elapsed"]]
      cat(format(c(seconds * 1000, ${answer}), digits = 17))`;
    const args = [
      "-e",
      script,
      pathOf("model", rows, "csv"),
      pathOf("model", rows, "rds"),
    ];
    const run = async () => {
      const { stdout } = await new Deno.Command("Rscript", {
        args,
        stderr: "inherit",
      }).output();
      return new TextDecoder().decode(stdout).trim().split(/\s+/).map(Number);
    };
    return [(await time(run, ([milliseconds]) => milliseconds)).slice(1)];
  };
}

function analysis(label, request, answerOf, r = undefined) {
  const trials = {
    Pulse: pulseQuery("model", request, (response) => [answerOf(response)]),
  };
  return {
    label,
    table: "model",
    rows: 1e6,
    tolerance: 1e-6,
    trials: { ...trials, ...r && { R: r } },
  };
}

const coefficients = ({ regressions: [fit] }) =>
  ["(intercept)", ...predictors].map((name) => fit.coefficients[name]);
const statistic = ({ tests: [test] }) => [test.statistic, test.p_value];
const ols = { type: "REG_OLS", target: "y", predictors };

export const STATISTICS = {
  title: "Tests and models, beside R",
  memory: false,
  cases: [
    analysis(
      "OLS, 10 predictors",
      { regressions: [ols] },
      coefficients,
      rTrial(`lm(y ~ ${terms}, d)`, "coef(result)"),
    ),
    analysis(
      "logistic regression, 10 predictors",
      {
        regressions: [{
          type: "REG_GLM",
          family: "binomial",
          target: "won",
          predictors,
        }],
      },
      coefficients,
      rTrial(`glm(won ~ ${terms}, binomial, d)`, "coef(result)"),
    ),
    analysis(
      "ANOVA, 10 groups",
      { tests: [{ type: "TEST_ANOVA_F", field: "y", split_by: "site" }] },
      statistic,
      rTrial(
        "oneway.test(y ~ site, d, var.equal = TRUE)",
        "result$statistic, result$p.value",
      ),
    ),
    analysis(
      "Mann-Whitney",
      { tests: [{ type: "TEST_MANN_WHITNEY_U", field: "y", split_by: "arm" }] },
      statistic,
      rTrial(
        "wilcox.test(y ~ arm, d, exact = FALSE)",
        "result$statistic, result$p.value",
      ),
    ),
    analysis(
      "Kendall's tau",
      { tests: [{ type: "TEST_KENDALL_TAU", field: "y", field2: "x1" }] },
      statistic,
    ),
    analysis("OLS jackknife", {
      regressions: [{ ...ols, resample: "jackknife" }],
    }, coefficients),
  ],
};

export const OLS_MEMORY = {
  title: "The memory of OLS",
  cases: [1e6, 4e6].map((rows) => ({ ...STATISTICS.cases[0], rows }))
    .map((each) => ({ ...each, trials: { Pulse: each.trials.Pulse } })),
};
