# R's answer to each test, in the shape of Pulse's result. `d` has the complete rows, with columns
# named after the keys of the request; `s` has the params; `level` is the confidence.

parts <- function(d) split(d$field, d$split_by)
each <- function(d, f) unname(sapply(parts(d), f))
grouping <- function(d) list(groups = sort(unique(d$split_by)), n = each(d, length))
interval <- function(ends) list(ci_low = ends[[1]], ci_high = ends[[2]])
result <- function(test, details, statistic = test$statistic, df = test$parameter[1], ...) {
  list(statistic = statistic, df = df, p_value = test$p.value, details = details, ...)
}
fit_of <- function(d) aov(field ~ factor(split_by), d)

t_answer <- function(d, s, level) {
  run <- function(...) t.test(..., mu = s$mu, alternative = s$alternative, conf.level = level)
  if (is.null(d$split_by)) {
    x <- if (is.null(d$field2)) d$field else d$field - d$field2
    test <- if (is.null(d$field2)) run(x) else run(d$field, d$field2, paired = TRUE)
    details <- list(n = length(x), variance = var(x), effect_size = list(cohens_d = (mean(x) - s$mu) / sd(x)))
  } else {
    test <- run(parts(d)[[1]], parts(d)[[2]], var.equal = s$variant == "student")
    difference <- -diff(each(d, mean))
    details <- c(grouping(d), list(mean = each(d, mean), variance = each(d, var), diff = difference,
      effect_size = list(cohens_d = (difference - s$mu) / sigma(fit_of(d)))))
  }
  result(test, c(details, interval(test$conf.int)))
}

anova_answer <- function(d, means = "group_means") {
  rows <- summary(fit_of(d))[[1]]
  squares <- rows$`Sum Sq`
  details <- c(grouping(d), setNames(list(each(d, mean)), means), list(
    ss_between = squares[1], ss_within = squares[2], df_within = rows$Df[2],
    effect_size = list(eta_squared = squares[1] / sum(squares))))
  result(list(p.value = rows$`Pr(>F)`[1]), details, rows$`F value`[1], rows$Df[1])
}

# R lowers the confidence when there are too few values, so those intervals are not compared.
location <- function(run, level) {
  test <- tryCatch(run(conf.int = TRUE, conf.level = level, tol.root = 1e-13), warning = function(w) NULL)
  if (!is.null(test)) interval(round(test$conf.int, 10))
}

rank_interval <- function(r, variance, s, level) {
  if (!is.finite(variance) || variance < 0) return(interval(c(NA, NA)))
  reach <- qnorm(if (s$alternative == "two.sided") (1 + level) / 2 else level) * sqrt(variance)
  interval(tanh(atanh(r) + c(if (s$alternative == "less") -Inf else -reach,
    if (s$alternative == "greater") Inf else reach)))
}
correlate <- function(x, y, s, method, ...) {
  cor.test(x, y, method = method, exact = FALSE, alternative = s$alternative, ...)
}
signs <- function(x, y) (sign(outer(x, x, "-")) * sign(outer(y, y, "-")))[lower.tri(diag(length(x)))]
by_row <- function(counts) unname(apply(counts, 1, as.numeric, simplify = FALSE))

answers <- list(
  TEST_T = t_answer,
  TEST_WELCH = t_answer,
  TEST_PAIRED_T = t_answer,
  TEST_ANOVA_F = function(d, ...) {
    answer <- anova_answer(d)
    answer$details$effect_size$omega_squared <- with(answer$details, {
      error <- ss_within / df_within
      max(0, (ss_between - answer$df * error) / (ss_between + ss_within + error))
    })
    answer
  },
  TEST_BROWN_FORSYTHE = function(d, ...) {
    answer <- anova_answer(transform(d, field = abs(field - ave(field, split_by, FUN = median))), "abs_dev_means")
    answer$details$group_medians <- each(d, median)
    answer
  },
  TEST_ANOVA_WELCH = function(d, ...) {
    test <- oneway.test(field ~ split_by, d)
    result(test, c(grouping(d), list(group_variances = each(d, var), df_within = test$parameter[2])))
  },
  TEST_ANOVA_RM = function(d, ...) {
    whole <- d[ave(d$field, d$subject_field, FUN = length) == length(unique(d$split_by)), ]
    strata <- summary(aov(field ~ split_by + Error(factor(subject_field)), whole))
    rows <- strata[[2]][[1]]
    squares <- rows$`Sum Sq`
    result(list(p.value = rows$`Pr(>F)`[1]), list(
      conditions = grouping(whole)$groups, n = each(whole, length), condition_means = each(whole, mean),
      ss_between_subjects = strata[[1]][[1]]$`Sum Sq`, ss_treatment = squares[1], ss_error = squares[2],
      df_error = rows$Df[2], effect_size = list(partial_eta_squared = squares[1] / sum(squares))
    ), rows$`F value`[1], rows$Df[1], unused = nrow(d) - nrow(whole))
  },
  # R reports second − first. Its p-values are used down to 1e-4, where they have 1e-6 precision.
  TEST_TUKEY_HSD = function(d, s, level) {
    fit <- fit_of(d)
    rows <- TukeyHSD(fit, conf.level = level)[[1]]
    groups <- grouping(d)
    k <- length(groups$n)
    pairs <- combn(k, 2)
    q <- abs(rows[, "diff"]) / sigma(fit) / sqrt((1 / groups$n[pairs[1, ]] + 1 / groups$n[pairs[2, ]]) / 2)
    p <- ifelse(rows[, "p adj"] > 1e-4, rows[, "p adj"], sapply(q, range_tail, k, fit$df.residual))
    comparisons <- lapply(seq_along(q), function(i) c(
      list(a = groups$groups[pairs[1, i]], b = groups$groups[pairs[2, i]], diff = -rows[i, "diff"], q = q[i], p_adj = p[i]),
      interval(-rows[i, c("upr", "lwr")])))
    result(list(p.value = min(p)), c(groups, list(comparisons = comparisons)), max(q), fit$df.residual)
  },
  TEST_MANN_WHITNEY_U = function(d, s, level) {
    x <- parts(d)[[1]]
    y <- parts(d)[[2]]
    run <- function(...) wilcox.test(x, y, exact = FALSE, alternative = s$alternative, ...)
    gaps <- outer(x, y, "-")
    result(run(), c(grouping(d), if (nrow(d) > 7) location(run, level),
      list(hodges_lehmann = median(gaps), effect_size = list(rank_biserial = mean(sign(gaps))))))
  },
  TEST_WILCOXON_SR = function(d, s, level) {
    run <- function(...) wilcox.test(d$field, d$field2, paired = TRUE, exact = FALSE, alternative = s$alternative, ...)
    x <- with(d, (field - field2)[field != field2])
    ranks <- rank(abs(x))
    result(run(), c(location(run, level), list(n = length(x), zero_diffs = nrow(d) - length(x),
      hodges_lehmann = median(outer(x, x, "+")[!lower.tri(diag(length(x)))]) / 2,
      effect_size = list(rank_biserial = sum(ranks * sign(x)) / sum(ranks)))))
  },
  TEST_KRUSKAL_WALLIS = function(d, ...) {
    ranked <- transform(d, field = rank(field))
    result(kruskal.test(field ~ split_by, d), c(grouping(d), list(rank_sums = each(ranked, sum),
      effect_size = list(epsilon_squared = summary.lm(fit_of(ranked))$r.squared))))
  },
  # R 4.2 takes the p-value from 1, which leaves a small one no digits. There it is the series' first term.
  TEST_KS = function(d, s, ...) {
    test <- ks.test(parts(d)[[1]], parts(d)[[2]], exact = FALSE, alternative = s$alternative)
    n <- each(d, length)
    if (test$p.value < 1e-6) {
      test$p.value <- (1 + (s$alternative == "two.sided")) * exp(-2 * prod(n) / sum(n) * test$statistic^2)
    }
    result(test, grouping(d))
  },
  TEST_SHAPIRO_WILK = function(d, ...) {
    tests <- unname(lapply(if (is.null(d$split_by)) list(d$field) else parts(d), shapiro.test))
    result(tests[[which.min(sapply(tests, `[[`, "p.value"))]],
      list(per_group = lapply(tests, function(test) list(w = test$statistic, p_value = test$p.value))))
  },
  TEST_PEARSON_R = function(d, s, level) {
    test <- correlate(d$field, d$field2, s, "pearson", conf.level = level)
    result(test, c(list(n = nrow(d), t = test$statistic, covariance = cov(d$field, d$field2)),
      interval(if (nrow(d) > 3) test$conf.int else c(NA, NA))), test$estimate)
  },
  TEST_SPEARMAN_R = function(d, s, level) {
    test <- correlate(d$field, d$field2, s, "spearman")
    runs <- rle(sort(d$field))$lengths
    result(test, c(list(n = nrow(d), ties_x = I(runs[runs > 1])),
      rank_interval(test$estimate, 1.06 / (nrow(d) - 3), s, level)), test$estimate, nrow(d) - 2)
  },
  TEST_KENDALL_TAU = function(d, s, level) {
    test <- correlate(d$field, d$field2, s, "kendall")
    agreement <- signs(d$field, d$field2)
    result(test, c(list(n = nrow(d), z = test$statistic, concordant = sum(agreement > 0),
      discordant = sum(agreement < 0), ties_x = sum(signs(d$field, d$field) == 0)),
      rank_interval(test$estimate, 0.437 / (nrow(d) - 4), s, level)), test$estimate)
  },
  TEST_TREND = function(d, s, ...) {
    test <- correlate(d$time, d$field, s, "kendall", continuity = TRUE)
    result(test, list(n = nrow(d), z = test$statistic, tau = test$estimate), sum(signs(d$time, d$field)))
  },
  TEST_CHISQ = function(d, ...) {
    counts <- table(d$rows, d$cols)
    test <- chisq.test(counts, correct = FALSE)
    result(test, list(row_labels = sort(unique(d$rows)), col_labels = sort(unique(d$cols)),
      contingency = by_row(counts), expected_min = min(test$expected),
      effect_size = list(cramers_v = sqrt(test$statistic / nrow(d) / (min(dim(counts)) - 1)))))
  },
  # With a tight root finder in place of R's, which stops at 1e-4.
  TEST_FISHER_EXACT = function(d, s, level) {
    precise <- fisher.test
    environment(precise) <- list2env(list(uniroot = function(...) uniroot(..., tol = 1e-18)), parent = asNamespace("stats"))
    counts <- table(d$rows, d$cols)
    test <- precise(counts, alternative = s$alternative, conf.level = level)
    result(test, c(list(contingency = by_row(counts), effect_size = list(conditional_odds_ratio = test$estimate)),
      interval(test$conf.int)), counts[1, 1] * counts[2, 2] / (counts[1, 2] * counts[2, 1]))
  },
  TEST_PROP_Z = function(d, s, level) {
    test <- prop.test(each(d, sum), each(d, length), correct = FALSE, alternative = s$alternative, conf.level = level)
    shares <- unname(test$estimate)
    result(test, c(grouping(d), interval(test$conf.int), list(successes = each(d, sum), proportion = shares,
      effect_size = list(cohens_h = -diff(2 * asin(sqrt(shares)))))), -sign(diff(shares)) * sqrt(test$statistic), NULL)
  }
)
