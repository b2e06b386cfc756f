# Draws the time of a step against n. Arguments: the SVG to write, then LABEL JOURNAL pairs.
arguments <- commandArgs(trailingOnly = TRUE)
runs <- matrix(arguments[-1], nrow = 2)
width <- 50

# Means, not medians, so that the occasional fit and split count.
curves <- lapply(runs[2, ], function(journal) {
  steps <- subset(read.csv(journal), source == "method")
  bins <- ceiling(steps$n / width)
  list(x = tapply(steps$n, bins, mean), y = 1000 * tapply(steps$optimizer_seconds, bins, mean))
})
colours <- c("#d55e00", "#0072b2")

svg(arguments[1], width = 7, height = 4)
par(mar = c(4, 4, 1, 1), las = 1)
plot(
  range(lapply(curves, `[[`, "x")), range(lapply(curves, `[[`, "y")),
  type = "n", log = "y", bty = "l", xlab = "evaluations so far", ylab = "milliseconds a step"
)
for (i in seq_along(curves)) lines(curves[[i]], col = colours[i], lwd = 2)
legend("topright", runs[1, ], col = colours, lwd = 2, bty = "n")
invisible(dev.off())
