# R's answer for each model, in the shape of Pulse's result. `d` has the complete rows and `s` is
# the entry of `regressions`.

formula_of <- function(s, terms = s$predictors) reformulate(c("1", terms), s$target)
or_else <- function(value, default) if (is.null(value)) default else value

# R names a dummy `groupb`, and Pulse `group[b]`.
keyed <- function(values, fit) {
  names <- sub("^(group|site)(.+)", "\\1[\\2]", sub("TRUE$", "", names(coef(fit))))
  setNames(as.list(values), sub("(Intercept)", "(intercept)", names, fixed = TRUE))
}
intervals <- function(fit, low, high) keyed(Map(function(a, b) if (is.na(a)) NA else c(a, b), low, high), fit)
inference <- function(fit, errors, p, low, high) {
  list(std_errors = keyed(errors, fit), p_values = keyed(p, fit), confidence_intervals = intervals(fit, low, high))
}
wald <- function(fit, beta, errors, df) {
  reach <- qt(0.975, df) * errors
  inference(fit, errors, ifelse(beta == 0, NA, 2 * pt(-abs(beta / errors), df)), beta - reach, beta + reach)
}

family_of <- function(s) {
  link <- or_else(s$link, c(binomial = "logit", poisson = "log", gamma = "inverse")[[s$family]])
  do.call(if (s$family == "gamma") "Gamma" else s$family, list(link = link))
}
fit_model <- function(d, s, terms = s$predictors, tol = or_else(s$tol, 1e-8)) {
  if (s$type != "REG_GLM") return(do.call(lm, list(formula_of(s, terms), d)))
  do.call(glm, list(formula_of(s, terms), family_of(s), d, control = list(epsilon = tol, maxit = 100)))
}

select_model <- function(d, s) {
  start <- fit_model(d, s, if (s$selection == "backward") s$predictors)
  step(start, scope = list(lower = ~1, upper = formula_of(s)), trace = 0,
    direction = if (s$selection == "stepwise") "both" else s$selection,
    k = if (s$criterion == "aic") 2 else log(nrow(d)))
}

penalties <- function(s) {
  share <- switch(s$penalty, l1 = 1, l2 = 0, s$l1_ratio)
  c(l1 = s$alpha * share, l2 = s$alpha * (1 - share))
}
# glmnet divides its ridge term by the deviation of the target.
penalised_coefficients <- function(x, y, s) {
  p <- penalties(s)
  lambda <- p[["l1"]] + p[["l2"]] * sqrt(mean((y - mean(y))^2))
  fit <- glmnet::glmnet(x[, -1], y, alpha = p[["l1"]] / lambda, lambda = lambda, standardize = FALSE,
    thresh = 1e-26, maxit = 1e8)
  as.numeric(coef(fit))
}
penalised_answer <- function(fit, y, s) {
  x <- model.matrix(fit)
  n <- nrow(x)
  beta <- penalised_coefficients(x, y, s)
  active <- x[, beta != 0, drop = FALSE]
  ridge <- diag(c(0, rep(n * penalties(s)[["l2"]], ncol(active) - 1)), ncol(active))
  weights <- solve(crossprod(active) + ridge, t(active))
  rss <- sum((y - x %*% beta)^2)
  df <- n - ncol(active)
  errors <- replace(beta * NA, beta != 0, sqrt(rss / df * rowSums(weights^2)))
  size <- sum(diag(weights %*% active)) + 1
  c(list(coefficients = keyed(beta, fit), r2 = 1 - rss / sum((y - mean(y))^2), residual_std_err = sqrt(rss / df),
    aic = n * (log(2 * pi * rss / n) + 1) + 2 * size), wald(fit, beta, errors, df))
}

bayes_answer <- function(fit, y, s) {
  x <- model.matrix(fit)
  mu <- or_else(s$prior_mu, rep(0, ncol(x)))
  precision <- or_else(s$prior_precision, 1e-3)
  covariance <- solve(crossprod(x) + diag(precision, ncol(x)))
  beta <- drop(covariance %*% (crossprod(x, y) + precision * mu))
  rss <- sum((y - x %*% beta)^2)
  shape <- or_else(s$prior_shape, 1e-3) + nrow(x) / 2
  rate <- or_else(s$prior_rate, 1e-3) + (rss + precision * sum((beta - mu)^2)) / 2
  errors <- sqrt(rate / shape * diag(covariance))
  reach <- qt((1 + or_else(s$credible_level, 0.95)) / 2, 2 * shape) * errors
  list(coefficients = keyed(beta, fit), std_errors = keyed(errors, fit), residual_std_err = sqrt(rate / shape),
    credible_intervals = intervals(fit, beta - reach, beta + reach), r2 = 1 - rss / sum((y - mean(y))^2))
}

plain_answer <- function(fit) {
  about <- summary(fit)
  ends <- if (inherits(fit, "glm")) confint.default(fit) else confint(fit)
  figures <- if (inherits(fit, "glm")) {
    list(deviance = fit$deviance, null_deviance = fit$null.deviance, dispersion = about$dispersion,
      pseudo_r2 = 1 - fit$deviance / fit$null.deviance, converged_iters = fit$iter)
  } else {
    list(r2 = about$r.squared, adj_r2 = about$adj.r.squared, residual_std_err = about$sigma)
  }
  c(list(coefficients = keyed(coef(fit), fit), aic = AIC(fit), bic = BIC(fit)), figures,
    inference(fit, coef(about)[, 2], coef(about)[, 4], ends[, 1], ends[, 2]))
}

# Pulse draws from the standard MT19937. R has that generator too, but seeds it in its own way.
seed_twister <- function(seed) {
  word <- 2^32
  state <- c(seed, numeric(623))
  for (i in 1:623) {
    mixed <- state[i] - state[i] %% 4 + bitwXor(state[i] %% 4, state[i] %/% 2^30)
    state[i + 1] <- ((1812433253 * (mixed %/% 65536)) %% 65536 * 65536 + 1812433253 * (mixed %% 65536) + i) %% word
  }
  assign(".Random.seed", as.integer(c(10403, 624, state - word * (state >= 2^31))), globalenv())
}
draw_rows <- function(n) (round(runif(n) * 2^32) + 2^31) %% 2^32 %% n + 1

resampled_answer <- function(fit, d, s) {
  x <- model.matrix(fit)
  y <- if (inherits(fit, "glm")) fit$y else d[[s$target]]
  n <- nrow(x)
  refit <- function(rows) {
    if (!is.null(s$penalty)) return(penalised_coefficients(x[rows, ], y[rows], s))
    if (s$type == "REG_OLS") return(coef(lm.fit(x[rows, , drop = FALSE], y[rows])))
    coef(glm.fit(x[rows, , drop = FALSE], y[rows], family = fit$family, control = list(epsilon = 1e-15, maxit = 100)))
  }
  beta <- refit(1:n)
  if (s$resample == "jackknife") {
    replicates <- rbind(sapply(1:n, function(i) refit(-i)))
    return(wald(fit, beta, apply(replicates, 1, sd) * (n - 1) / sqrt(n), Inf))
  }
  seed_twister(or_else(s$rng_seed, 0))
  replicates <- rbind(replicate(s$bootstrap_iters, refit(draw_rows(n))))
  replicates <- replicates[, !is.na(colSums(replicates)), drop = FALSE]
  beyond <- pmin(rowSums(replicates <= 0), rowSums(replicates >= 0))
  p <- ifelse(beta == 0, NA, pmin(1, 2 * (beyond + 1) / (ncol(replicates) + 1)))
  ends <- apply(replicates, 1, quantile, c(0.025, 0.975))
  inference(fit, apply(replicates, 1, sd), p, ends[1, ], ends[2, ])
}

answer <- function(d, s) {
  fit <- if (is.null(s$selection)) fit_model(d, s) else select_model(d, s)
  result <- if (s$type == "REG_BAYES_LINEAR") {
    bayes_answer(fit, d[[s$target]], s)
  } else if (is.null(s$penalty)) plain_answer(fit) else penalised_answer(fit, d[[s$target]], s)
  if (!is.null(s$selection)) result$selected_features <- I(labels(terms(fit)))
  if (!is.null(s$resample)) result <- modifyList(result, resampled_answer(fit, d, s))
  result
}
