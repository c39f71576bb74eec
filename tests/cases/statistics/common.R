# Shared by the scripts that make the answers.

# Writes R values as JSON, with every digit. `I(x)` stays an array even if it has one item.

json <- function(x) {
  if (is.data.frame(x)) x <- lapply(x, I)
  if (is.list(x) && !is.null(names(x))) {
    x <- Filter(Negate(is.null), x)
    return(paste0("{", paste0('"', names(x), '":', vapply(x, json, ""), collapse = ","), "}"))
  }
  if (is.list(x) || inherits(x, "AsIs") || length(x) != 1) {
    return(paste0("[", paste(vapply(unclass(x), json, ""), collapse = ","), "]"))
  }
  if (is.na(x)) return("null")
  if (is.logical(x)) return(tolower(x))
  if (is.character(x)) return(paste0('"', x, '"'))
  if (is.infinite(x)) return(if (x > 0) '"Infinity"' else '"-Infinity"')
  short <- sprintf("%.15g", x)
  if (as.numeric(short) == x) short else sprintf("%.17g", x)
}

# An array with an item on each line.
json_lines <- function(items) paste0("[\n", paste(vapply(items, json, ""), collapse = ",\n"), "\n]")

# P(Q > q) for the studentized range. ptukey has about 8 correct decimals at best, so far tails and
# few degrees of freedom are checked against the defining integrals instead.
range_tail <- function(q, k, df) {
  known <- Vectorize(function(w) {
    integrate(function(z) {
      k * dnorm(z) * pnorm(z)^(k - 1) * -expm1((k - 1) * log1p(-pnorm(z - w) / pnorm(z)))
    }, w / 2 - 10, w / 2 + 10, rel.tol = 1e-11, abs.tol = 0)$value
  })
  centre <- sqrt(df / (df + q^2 / 2))
  reach <- 12 / sqrt(df)
  integrate(function(s) known(q * s) * 2 * s * df * dchisq(df * s^2, df),
    centre * max(0, 1 - reach), centre * (1 + reach), rel.tol = 1e-10, abs.tol = 0)$value
}
