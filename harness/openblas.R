# Prints the microseconds that R's BLAS takes for a Cholesky factorisation of size n, then for a
# triangular solve of 16 columns, then its name. R's own copying is timed apart and taken off.
n <- as.integer(commandArgs(trailingOnly = TRUE))
columns <- 512
a <- matrix(0.5, n, n) + diag(n)
b <- matrix(runif(n * columns), n)
upper <- chol(a)

least_micros <- function(work, repeats = 100) {
  rounds <- replicate(7, system.time(for (i in seq_len(repeats)) work())[["elapsed"]])
  1e6 * min(rounds) / repeats
}

factoring <- least_micros(function() chol(a)) - least_micros(function() a + 0)
solving <- least_micros(function() backsolve(upper, b, transpose = TRUE)) -
  least_micros(function() b + 0)
writeLines(c(format(factoring), format(solving * 16 / columns), extSoftVersion()[["BLAS"]]))
