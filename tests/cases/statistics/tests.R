# Makes tests.json: tables, and what R answers to each test of them.
# Run it in this folder: Rscript tests.R
source("common.R")
source("answers.R")
options(warn = -1)
invisible(Sys.setlocale("LC_COLLATE", "C"))
set.seed(20)

# x and y are measurements; two and many are groups; yes is an outcome; time has ties.
table_of <- function(n, digits, shift = 0.4, slope = 0.5) {
  two <- sample(rep_len(c("b", "a"), n))
  many <- sample(rep_len(c(10, 9, -1, 9, 200), n))
  x <- rnorm(n, 5, 1 + (many == 9)) + shift * ((two == "b") + rank(many) / n)
  data.frame(
    x = round(x, digits), y = round(slope * x + 2 + rexp(n), digits), two, many,
    yes = runif(n) < plogis(shift * ((two == "b") - 0.5)), time = round(rank(x + rnorm(n)) / 2)
  )
}
with_nulls <- function(d) as.data.frame(lapply(d, function(v) replace(v, runif(nrow(d)) < 0.1, NA)))

tables <- list(
  plain = table_of(40, 6),
  ties = table_of(60, 0),
  nulls = with_nulls(table_of(70, 1)),
  extreme = table_of(400, 3, shift = 9, slope = 2),
  tiny = data.frame(
    x = c(1.5, 4, 2, 9, 3.25, 7, 0.5), y = c(2, 1, 2, 5.5, 6, 3, 0.25),
    two = c("b", "b", "a", "b", "a", "b", "a"), many = c(3, 1, 2, 1, 3, 2, 1),
    yes = c(TRUE, TRUE, FALSE, TRUE, TRUE, FALSE, FALSE), time = c(2, 5, 1, 7, 3, 6, 4)
  ),
  three = data.frame(x = c(1, 2, 4.5), y = c(3, 1, 8), two = c("a", "b", "b"), time = 1:3),
  visits = transform(
    expand.grid(visit = c("w2", "w1", "w3"), person = 1:9, stringsAsFactors = FALSE),
    x = round(rnorm(27) + person + 0.8 * (visit == "w3"), 1)
  )[sample(27), ]
)
tables$gaps <- transform(tables$visits[-4, ], x = replace(x, 11, NA))
tables$spread <- transform(tables$plain, x = (x - 5) * ifelse(many == 9, 1e3, 1) + 5)[rep(1:40, 3), c("x", "many")]
tables$strong <- transform(tables$visits, x = x + 1e4 * (visit == "w1"))
tables$pair <- subset(tables$visits, person < 3 & visit != "w2")

cases <- list()
add <- function(table, type, test, params = NULL, alpha = NULL) {
  test <- c(list(type = type), test, list(params = params, alpha = alpha))
  used <- c(unlist(test[c("field", "field2", "split_by", "rows", "cols", "subject_field")]),
    if (type == "TEST_TREND") "time")
  d <- na.omit(tables[[table]][used])
  names(d) <- ifelse(names(used) == "", "time", names(used))
  settings <- modifyList(list(alternative = "two.sided", mu = 0, variant = "welch"), as.list(params))
  expect <- answers[[type]](d, settings, 1 - if (is.null(alpha)) 0.05 else alpha)
  expect$details$n_dropped <- nrow(tables[[table]]) - nrow(d) + sum(expect$unused)
  expect$unused <- NULL
  cases[[length(cases) + 1]] <<- list(table = table, test = test, expect = expect)
}

one <- list(field = "x")
two <- list(field = "x", split_by = "two")
many <- list(field = "x", split_by = "many")
pair <- list(field = "x", field2 = "y")
series <- list(field = "x", order_by = list(list(field = "time")))
correlations <- c("TEST_PEARSON_R", "TEST_SPEARMAN_R", "TEST_KENDALL_TAU")

for (table in c("plain", "ties", "nulls", "extreme", "tiny")) {
  sides <- if (table %in% c("ties", "extreme")) c("less", "greater")
  for (side in c("two.sided", sides)) {
    params <- if (side != "two.sided") list(alternative = side)
    alpha <- if (table == "ties") 0.1
    add(table, "TEST_T", one, c(params, list(mu = 4.5)), alpha)
    add(table, "TEST_T", two, c(params, list(variant = "student", mu = 0.25)), alpha)
    for (type in c("TEST_WELCH", "TEST_MANN_WHITNEY_U", "TEST_KS")) add(table, type, two, params, alpha)
    for (type in c("TEST_PAIRED_T", "TEST_WILCOXON_SR", correlations)) add(table, type, pair, params, alpha)
    add(table, "TEST_TREND", series, params, alpha)
    add(table, "TEST_FISHER_EXACT", list(rows = "two", cols = "yes"), params, alpha)
    add(table, "TEST_PROP_Z", list(field = "yes", split_by = "two"), c(params, list(success = "true")), alpha)
  }
  for (type in c("TEST_ANOVA_F", "TEST_ANOVA_WELCH", "TEST_BROWN_FORSYTHE", "TEST_KRUSKAL_WALLIS", "TEST_TUKEY_HSD")) {
    add(table, type, many)
  }
  add(table, "TEST_T", two)
  add(table, "TEST_CHISQ", list(rows = "many", cols = "two"))
  add(table, "TEST_CHISQ", list(rows = "yes", cols = "two"))
  add(table, "TEST_SHAPIRO_WILK", one)
  add(table, "TEST_SHAPIRO_WILK", two)
}
for (type in c("TEST_PAIRED_T", "TEST_WILCOXON_SR", correlations)) add("three", type, pair)
for (type in c("TEST_ANOVA_F", "TEST_KRUSKAL_WALLIS", "TEST_MANN_WHITNEY_U", "TEST_KS")) add("three", type, two)
add("three", "TEST_T", two, list(variant = "student"))
add("three", "TEST_TREND", series)
add("three", "TEST_SHAPIRO_WILK", one)
add("spread", "TEST_BROWN_FORSYTHE", many)
add("spread", "TEST_SHAPIRO_WILK", one)
add("visits", "TEST_SHAPIRO_WILK", list(field = "x", split_by = "visit"))
for (table in c("visits", "gaps", "strong", "pair")) {
  add(table, "TEST_ANOVA_RM", list(field = "x", split_by = "visit", subject_field = "person"))
}

# 2×2 tables as counts, by row.
squares <- lapply(list(
  c(1, 0, 0, 1), c(0, 5, 4, 1), c(3, 1, 1, 3), c(10, 10, 10, 10), c(2, 900, 7, 40),
  c(480, 20, 25, 475), c(30100, 29900, 19800, 20200)
), function(cells) {
  counts <- matrix(cells, 2, byrow = TRUE)
  list(cells = cells, fisher = fisher.test(counts)$p.value,
    chisq = chisq.test(counts, correct = FALSE)$p.value)
})

p <- c(0.04, 0.001, 0.04, 0.7, 1e-200, 0.019, 0.3, 1)
adjusted <- list(p = p, bonferroni = p.adjust(p, "bonferroni"), holm = p.adjust(p, "holm"),
  bh = p.adjust(p, "BH"))

writeLines(c(
  '{"tables":{', paste0('"', names(tables), '":', vapply(tables, json, ""), collapse = ",\n"), "},",
  paste0('"cases":', json_lines(cases), ","),
  paste0('"squares":', json_lines(squares), ","),
  paste0('"adjusted":', json(adjusted), "}")
), "tests.json")
