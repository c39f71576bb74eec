import type { RegressionResult } from "@pulse/lib";
import { counted, escapeLine, grouped } from "@pulse/lib/internal";
import { cellOf, type GridColumn } from "../text/cells.ts";
import { foldedGrid } from "../text/grid.ts";
import { columnSpeller } from "../text/numbers.ts";
import { paint, type Screen } from "../text/screen.ts";
import { commaLines, equations, pValue, spell, STAR_LEGEND, starsOf } from "./figures.ts";

const TITLES: Readonly<Record<string, string>> = {
  REG_OLS: "Linear regression",
  REG_GLM: "Generalised linear model",
  REG_BAYES_LINEAR: "Bayesian linear regression",
};

const INTERCEPT = "(intercept)";

/** The intercept first, even where a predictor's name is a number and so leads in an object. */
export function termsOf({ coefficients }: RegressionResult): string[] {
  return Object.keys(coefficients).sort((a, b) => +(b === INTERCEPT) - +(a === INTERCEPT));
}

/** What R's `summary` prints for a model. */
export function regressionLines(screen: Screen, fit: RegressionResult): string[] {
  const { family, link, success, penalty, alpha, l1_ratio, resample, selection, criterion } = fit;
  const settings = {
    family,
    link,
    success,
    penalty,
    alpha,
    l1_ratio,
    resample,
    selection,
    criterion,
  };
  const left = fit.n_dropped > 0 ? ` (${counted(fit.n_dropped, "row")} left out)` : "";
  const line = (figures: Record<string, unknown>): string[] =>
    commaLines(
      screen,
      Object.entries(figures).filter(([, value]) => value !== undefined)
        .map(([name, value]) => `${name}: ${spell(value)}`),
    );
  return [
    `${paint(screen, "bold", TITLES[fit.type] ?? fit.type)}: ${escapeLine(fit.name)}`,
    ...commaLines(screen, equations(settings)),
    "",
    ...foldedGrid(screen, coefficientColumns(fit)),
    ...fit.p_values ? [paint(screen, "dim", STAR_LEGEND)] : [],
    "",
    `Observations: ${grouped(fit.n_obs)}${left}`,
    ...line({ "Residual standard error": fit.residual_std_err }),
    ...line({ "R-squared": fit.r2, "Adjusted R-squared": fit.adj_r2 }),
    ...line({ "Null deviance": fit.null_deviance, "Residual deviance": fit.deviance }),
    ...line({ "Pseudo R-squared": fit.pseudo_r2, Dispersion: fit.dispersion }),
    ...line({ AIC: fit.aic, BIC: fit.bic }),
  ];
}

function coefficientColumns(fit: RegressionResult): GridColumn[] {
  const terms = termsOf(fit), { p_values } = fit;
  const column = (title: string, of: (term: string) => number | null | undefined): GridColumn => {
    const values = terms.map(of);
    const speller = columnSpeller(values.filter((value) => typeof value === "number"), 4);
    const cells = values.map((value) => typeof value === "number" ? speller(value) : spell(value));
    return { title, cells, numeric: true };
  };
  const ratioTitle = fit.family === undefined || fit.family === "gamma" ? "t value" : "z value";
  const ratio = (term: string): number | null =>
    fit.std_errors[term] ? fit.coefficients[term] / fit.std_errors[term] : null;
  const intervals = fit.confidence_intervals ?? fit.credible_intervals;
  const ends = fit.credible_intervals ? ["Credible from", "to"] : ["2.5 %", "97.5 %"];
  return [
    { title: "", cells: terms.map(cellOf) },
    column("Estimate", (term) => fit.coefficients[term]),
    column("Std. Error", (term) => fit.std_errors[term]),
    ...intervals ? ends.map((title, end) => column(title, (term) => intervals[term]?.[end])) : [],
    ...p_values && !fit.resample && !fit.penalty ? [column(ratioTitle, ratio)] : [],
    ...p_values
      ? [
        { title: "p-value", cells: terms.map((term) => pValue(p_values[term])), numeric: true },
        { title: "", cells: terms.map((term) => starsOf(p_values[term])) },
      ]
      : [],
  ];
}
