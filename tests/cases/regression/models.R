# Makes models.json: tables, and what R answers to each model of them. It needs r-cran-glmnet.
# Run it in this folder: Rscript models.R
source("../statistics/common.R")
source("answers.R")
options(warn = -1)
invisible(Sys.setlocale("LC_COLLATE", "C"))
set.seed(5)

# a and b are correlated, c is on another scale, and noise explains nothing.
table_of <- function(n, scatter = 1) {
  a <- rnorm(n)
  d <- data.frame(
    a = round(a, 3), b = round(0.7 * a + rnorm(n), 3), c = round(rnorm(n, 500, 80)), noise = round(runif(n), 2),
    group = sample(rep_len(c("b", "a", "C"), n)), site = sample(rep_len(c("y", "x"), n)), flag = runif(n) < 0.4
  )
  eta <- with(d, 0.8 * a - 0.4 * b + 0.004 * (c - 500) + 0.9 * (group == "b"))
  transform(d,
    y = round(3 + 2 * eta + scatter * rnorm(n), 3), won = runif(n) < plogis(eta),
    answer = ifelse(runif(n) < plogis(eta), "yes", "no"), count = rpois(n, exp(1 + eta / 2)),
    cost = round(rgamma(n, 6, 6 * (1 + eta / 8)), 4)
  )
}
with_nulls <- function(d) as.data.frame(lapply(d, function(v) replace(v, runif(nrow(d)) < 0.04, NA)))

tables <- list(
  plain = table_of(80),
  nulls = with_nulls(table_of(110)),
  # More rows than one block, and p-values near 1e-250.
  long = table_of(600, scatter = 0.5)[c("a", "b", "group", "y", "count")],
  tiny = data.frame(a = c(1, 2, 4, 7), b = c(3, 1, 2, 2.5), y = c(2, 1.5, 5, 8), won = c(0, 1, 0, 1), count = c(0, 3, 2, 9)),
  # One row has nearly all the leverage, and one level has three rows.
  uneven = transform(table_of(30), a = replace(a, 4, 5e4), site = replace(rep("x", 30), c(2, 9, 20), "y")),
  # `sum` is the best single predictor, and is dropped once its parts are in.
  detour = transform(table_of(60), sum = round(a + b + rnorm(60, 0, 0.5), 2), y = round(a + b + rnorm(60, 0, 0.2), 2))
)
tables$long$count <- rpois(600, exp(2.5 + 0.35 * tables$long$a))
tables$uneven <- tables$uneven[c("a", "b", "site", "y")]
tables$detour <- tables$detour[c("a", "b", "sum", "noise", "y")]

cases <- list()
add <- function(table, type, target, predictors, ..., tolerance = 1e-9) {
  s <- list(type = type, target = target, predictors = I(predictors), ...)
  d <- na.omit(tables[[table]][c(target, predictors)])
  d[] <- lapply(d, function(v) if (is.character(v)) factor(v) else v)
  expect <- c(answer(d, s), list(n_obs = nrow(d), n_dropped = nrow(tables[[table]]) - nrow(d)))
  cases[[length(cases) + 1]] <<- list(table = table, spec = s, tolerance = tolerance, expect = expect)
}
ols <- function(table, predictors, ...) add(table, "REG_OLS", "y", predictors, ...)
net <- function(table, predictors, ...) ols(table, predictors, ..., tolerance = 1e-7)
bayes <- function(table, predictors, ...) add(table, "REG_BAYES_LINEAR", "y", predictors, ...)
targets <- c(binomial = "won", poisson = "count", gamma = "cost")
generalised <- function(table, predictors, family, ..., target = targets[[family]]) {
  add(table, "REG_GLM", target, predictors, family = family, ...)
}
few <- c("a", "b", "group")
every <- c("noise", "group", "a", "flag", "b", "site", "c")

for (table in c("plain", "nulls")) {
  ols(table, "a")
  ols(table, every)
  net(table, every, penalty = "l2", alpha = 0.3)
  net(table, every, penalty = "l1", alpha = 0.1)
  net(table, every, penalty = "elasticnet", alpha = 0.2, l1_ratio = 0.4)
  bayes(table, every)
  for (family in names(targets)) generalised(table, every, family)
  generalised(table, few, "binomial", link = "probit")
  generalised(table, few, "gamma", link = "log")
  generalised(table, few, "binomial", target = "answer")
  for (selection in c("forward", "backward", "stepwise")) {
    criterion <- if (table == "plain") "aic" else "bic"
    ols(table, every, selection = selection, criterion = criterion)
    for (family in names(targets)) generalised(table, every, family, selection = selection, criterion = criterion)
  }
}
ols("plain", c("noise", "site"), selection = "backward", criterion = "bic")
for (selection in c("forward", "stepwise")) ols("detour", c("a", "b", "sum", "noise"), selection = selection, criterion = "bic")
net("plain", c("a", "b"), penalty = "l1", alpha = 50)
bayes("plain", few, prior_mu = c(1, 2, -1, 0, 0.5), prior_precision = 4, prior_shape = 3, prior_rate = 2, credible_level = 0.8)
bayes("plain", few, prior_precision = 0)

ols("long", few)
generalised("long", few, "poisson", tol = 1e-12)
ols("tiny", c("a", "b"))
net("tiny", c("a", "b"), penalty = "l1", alpha = 0.05)
bayes("tiny", c("a", "b"))
generalised("tiny", "a", "binomial")
generalised("tiny", "a", "poisson")
generalised("tiny", "a", "gamma", target = "y")

for (resample in list(list(resample = "jackknife"), list(resample = "bootstrap", bootstrap_iters = 60, rng_seed = 7))) {
  with_resample <- function(f, ...) do.call(f, c(list(...), resample))
  with_resample(ols, "nulls", few)
  with_resample(ols, "uneven", c("a", "b", "site"), tolerance = 1e-8)
  with_resample(ols, "plain", every, selection = "backward", criterion = "bic")
  with_resample(net, "plain", few, penalty = "l2", alpha = 0.3)
  with_resample(net, "plain", c(few, "noise"), penalty = "l1", alpha = 0.1)
  for (family in names(targets)) with_resample(generalised, "nulls", few, family, tol = 1e-13, tolerance = 1e-6)
  with_resample(generalised, "plain", few, "binomial", link = "probit", tol = 1e-13, tolerance = 1e-6)
}
ols("tiny", "a", resample = "jackknife")
ols("long", few, resample = "bootstrap", bootstrap_iters = 20)

nulls <- tables$nulls
linear <- lm(y ~ a + b + group, nulls, na.action = na.exclude)
logistic <- glm(answer == "yes" ~ a + group, binomial, nulls, na.action = na.exclude)
used <- !is.na(fitted(linear))
lasso <- penalised_coefficients(model.matrix(linear), nulls$y[used], list(penalty = "l1", alpha = 0.1))
rows <- lapply(list(
  fitted = fitted(linear), residual = residuals(linear), leverage = ifelse(used, hatvalues(linear), NA),
  lasso = replace(fitted(linear), used, model.matrix(linear) %*% lasso),
  chance = fitted(logistic), surprise = residuals(logistic, "response")
), unname)

writeLines(paste0('{"tables":', json(tables), ',\n"rows":', json(rows), ',\n"cases":', json_lines(cases), "}"), "models.json")
