# Makes distributions.json. Run it in this folder: Rscript distributions.R
source("common.R")

tails <- c(0.999, 0.5, 0.05, 1e-8, 1e-60, 1e-280)
rows <- list()
add <- function(name, answer, ...) {
  if (is.finite(answer) && abs(answer) > 1e-300) {
    rows[[length(rows) + 1]] <<- list(name, I(c(...)), answer)
  }
}
near <- function(x) signif(x, 7)

for (x in c(1e-8, 0.5, 3, 11.9, 12, 100.5, 1e9)) add("logGamma", lgamma(x), x)
for (z in c(seq(-8.3, 8.3, by = 0.83), 7.99, 8, 20, 37)) {
  add("normalUpperTail", pnorm(z, lower.tail = FALSE), z)
}
for (p in c(0.999, 0.51, 0.3, 0.025, 1e-8, 1e-60, 1e-300)) add("normalQuantile", qnorm(p), p)
for (df in c(1, 2.7, 30, 1e3, 1e8)) {
  for (t in c(-3, 1e-6, 0.9, 1.1, 2, 35, 1e5)) add("tUpperTail", pt(t, df, lower.tail = FALSE), t, df)
  for (p in c(0.9, 0.4, 0.025, 1e-12)) add("tUpperQuantile", qt(p, df, lower.tail = FALSE), p, df)
}
for (df in c(1, 2, 9, 120, 999, 1e6)) {
  for (x in near(qchisq(tails, df, lower.tail = FALSE))) {
    add("chiSquareUpperTail", pchisq(x, df, lower.tail = FALSE), x, df)
  }
}
for (df1 in c(1, 3, 50, 1e5)) for (df2 in c(2, 33.3, 5000, 1e8)) {
  for (f in near(suppressWarnings(qf(tails, df1, df2, lower.tail = FALSE)))) {
    add("fUpperTail", pf(f, df1, df2, lower.tail = FALSE), f, df1, df2)
  }
}
for (k in c(3, 20, 500)) for (df in c(1, 2, 12, 300, 24000)) for (q in c(0.5, 3.5, 7, 30)) {
  add("studentizedRangeTail", range_tail(q, k, df), q, k, df)
}

writeLines(json_lines(rows), "distributions.json")
