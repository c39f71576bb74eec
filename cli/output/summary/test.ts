import type { TestResult, Value } from "@pulse/lib";
import { counted, escapeLine } from "@pulse/lib/internal";
import { cellOf, columnOf, type GridColumn } from "../text/cells.ts";
import { foldedGrid } from "../text/grid.ts";
import { figure } from "../text/numbers.ts";
import { paint, type Screen } from "../text/screen.ts";
import { commaLines, equations, interval, pEquation, pValue } from "./figures.ts";

type Details = Readonly<Record<string, unknown>>;

/** A test's title, the name of its statistic, and what its interval is of. */
const WORDING: Readonly<Record<string, readonly [string, string, string?]>> = {
  TEST_T: ["t-test", "t"],
  TEST_WELCH: ["t-test", "t"],
  TEST_PAIRED_T: ["Paired t-test", "t"],
  TEST_ANOVA_F: ["One-way analysis of variance", "F"],
  TEST_ANOVA_WELCH: ["Welch's analysis of variance", "F"],
  TEST_ANOVA_RM: ["Repeated-measures analysis of variance", "F"],
  TEST_TUKEY_HSD: ["Tukey multiple comparisons of means", "largest q"],
  TEST_BROWN_FORSYTHE: ["Brown-Forsythe test of equal variances", "F"],
  TEST_MANN_WHITNEY_U: ["Mann-Whitney U test", "U"],
  TEST_WILCOXON_SR: ["Wilcoxon signed rank test", "W+"],
  TEST_KRUSKAL_WALLIS: ["Kruskal-Wallis rank sum test", "H"],
  TEST_KS: ["Kolmogorov-Smirnov test", "D"],
  TEST_SHAPIRO_WILK: ["Shapiro-Wilk normality test", "W"],
  TEST_PEARSON_R: ["Pearson's correlation", "r", "r"],
  TEST_SPEARMAN_R: ["Spearman's rank correlation", "rho", "rho"],
  TEST_KENDALL_TAU: ["Kendall's rank correlation", "tau", "tau"],
  TEST_TREND: ["Mann-Kendall trend test", "S"],
  TEST_CHISQ: ["Pearson's chi-squared test", "X-squared"],
  TEST_FISHER_EXACT: ["Fisher's exact test", "odds ratio", "the odds ratio"],
  TEST_PROP_Z: ["Two-proportion z-test", "z"],
};

const ESTIMATES = ["diff", "mean_diff", "hodges_lehmann", "mean"];
const MOST_GROUPS = 40;

/** What R prints for a test: its figures, its interval, and the groups that it compared. */
export function testLines(screen: Screen, test: TestResult): string[] {
  const { details, alpha, p_adjusted } = test;
  const [title, statistic, subject] = WORDING[test.type] ?? [test.type, "statistic"];
  const degrees = statistic === "F"
    ? { "num df": test.df, "denom df": details.df_within ?? details.df_error }
    : { df: test.df };
  const estimate = ESTIMATES.find((key) => isScalar(details[key]));
  const alternative = details.alternative === "two-sided" ? undefined : details.alternative;
  const level = figure(100 - 100 * alpha, 10);
  const verdict = test.reject_null ? "rejected" : "not rejected";
  return [
    `${paint(screen, "bold", title)} (${test.variant}): ${escapeLine(test.label)}`,
    "",
    ...commaLines(screen, [
      ...equations({ [statistic]: test.statistic, ...degrees }),
      pEquation("p-value", test.p_value, alpha),
      ...p_adjusted === undefined ? [] : [pEquation("adjusted p-value", p_adjusted, alpha)],
    ]),
    `null hypothesis: ${verdict} at alpha = ${alpha}` +
    (p_adjusted === undefined
      ? ""
      : ` (${p_adjusted < alpha ? "" : "not "}rejected once adjusted)`),
    ...commaLines(
      screen,
      equations({ alternative, mu: details.mu || undefined }),
    ),
    ...details.ci_low === undefined ? [] : [
      `${level}% confidence interval of ${subject ?? estimate}: ` +
      interval(details.ci_low, details.ci_high),
    ],
    ...commaLines(screen, [
      ...equations({ ...estimate && { [estimate]: details[estimate] } }),
      ...equations(details.effect_size as Details ?? {}),
      ...equations({ success: details.success, n: isScalar(details.n) ? details.n : undefined }),
      ...details.n_dropped ? [`${counted(details.n_dropped as number, "row")} left out`] : [],
    ]),
    ...[groupColumns(details), crossColumns(details), listColumns(details, alpha)]
      .flatMap((columns) => columns.length > 0 ? ["", ...cappedGrid(screen, columns)] : []),
  ];
}

function isScalar(value: unknown): boolean {
  return value !== undefined && !Array.isArray(value);
}

function cappedGrid(screen: Screen, columns: readonly GridColumn[]): string[] {
  const more = columns[0].cells.length - MOST_GROUPS;
  const first = columns.map((column) => ({ ...column, cells: column.cells.slice(0, MOST_GROUPS) }));
  const note = `… ${counted(more, "more row")} (--format json has all)`;
  return [...foldedGrid(screen, first), ...more > 0 ? [paint(screen, "dim", note)] : []];
}

function labelColumn(title: string, labels: readonly Value[]): GridColumn {
  return { title, cells: labels.map(cellOf) };
}

/** The lists that have one figure for each group. */
function groupColumns(details: Details): GridColumn[] {
  const groups = details.groups ?? details.conditions;
  if (!Array.isArray(groups) || details.per_group) return [];
  const figures = Object.entries(details).flatMap(([key, list]) =>
    Array.isArray(list) && list !== groups && typeof list[0] !== "object"
      ? [columnOf(key.replace(/^(group|condition)_(.*)s$/, "$2"), list, true)]
      : []
  );
  return [labelColumn("group", groups), ...figures];
}

function crossColumns({ contingency, row_labels, col_labels }: Details): GridColumn[] {
  if (!Array.isArray(contingency) || (col_labels as Value[]).length > MOST_GROUPS) return [];
  return [
    labelColumn("", row_labels as Value[]),
    ...(col_labels as Value[]).map((label, index) =>
      columnOf(cellOf(label), contingency.map((counts) => counts[index]), true)
    ),
  ];
}

/** Tukey's pairs, or Shapiro-Wilk's groups. */
function listColumns(details: Details, alpha: number): GridColumn[] {
  const { comparisons, per_group } = details;
  const items = (comparisons ?? per_group ?? []) as Record<string, Value>[];
  if (items.length === 0 || !details.groups) return [];
  const numbers = (key: string): GridColumn => columnOf(key, items.map((item) => item[key]), true);
  const chances = (key: string): GridColumn => (
    { title: key, cells: items.map((item) => pValue(item[key] as number, alpha)), numeric: true }
  );
  if (!comparisons) {
    const groups = labelColumn("group", items.map(({ group }) => group));
    return [groups, numbers("n"), numbers("w"), chances("p_value")];
  }
  const pairs = { title: "pair", cells: items.map(({ a, b }) => `${cellOf(a)} - ${cellOf(b)}`) };
  return [pairs, ...["diff", "ci_low", "ci_high"].map(numbers), chances("p_adj")];
}
