# The paper's six test functions, as its supplement defines them. For example:
#   treebo optimize --objective r-scripts/test_functions.R --function levy \
#     --dim 10 --lower -10 --upper 10

# Each variable runs from -32.768 to 32.768.
ackley <- function(x) {
  -20 * exp(-0.2 * sqrt(mean(x^2))) - exp(mean(cos(2 * pi * x))) + 20 + exp(1)
}

# Rescaled, with six variables from 0 to 1. Each column of the matrices is one of the four wells.
hartmann <- function(x) {
  stopifnot(length(x) == 6)
  alpha <- c(1, 1.2, 3, 3.2)
  widths <- cbind(
    c(10, 3, 17, 3.5, 1.7, 8), c(0.05, 10, 17, 0.1, 8, 14),
    c(3, 3.5, 1.7, 10, 17, 8), c(17, 8, 0.05, 10, 0.1, 14)
  )
  centres <- 1e-4 * cbind(
    c(1312, 1696, 5569, 124, 8283, 5886), c(2329, 4135, 8307, 3736, 1004, 9991),
    c(2348, 1451, 3522, 2883, 3047, 6650), c(4047, 8828, 8732, 5743, 1091, 381)
  )
  -(2.58 + sum(alpha * exp(-colSums(widths * (x - centres)^2)))) / 1.94
}

# Each variable runs from -5.12 to 5.12.
rastrigin <- function(x) {
  10 * length(x) + sum(x^2 - 10 * cos(2 * pi * x))
}

# Each variable runs from -500 to 500.
schwefel <- function(x) {
  418.9829 * length(x) - sum(x * sin(sqrt(abs(x))))
}

# Each variable runs from -10 to 10.
levy <- function(x) {
  w <- 1 + (x - 1) / 4
  last <- w[length(w)]
  rest <- w[-length(w)]
  sin(pi * w[1])^2 + sum((rest - 1)^2 * (1 + 10 * sin(pi * rest + 1)^2)) +
    (last - 1)^2 * (1 + sin(2 * pi * last)^2)
}

# Each variable runs from 0 to pi.
michalewicz <- function(x) {
  -sum(sin(x) * sin(seq_along(x) * x^2 / pi)^20)
}
