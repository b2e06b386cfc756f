# The model of BridgeContract: x[1] chooses what it does.
source("helper.R")

contract <- function(x) {
  value <- switch(x[1] + 1,
    x[2],
    stop("the gear broke at 100% \"Maß\""),
    NaN,
    "heavy",
    numeric(0),
    {
      system("(sleep 600 > /dev/null 2>&1 & echo $! > \"$CONTRACT_PID_FILE\")")
      Sys.sleep(600)
    },
    {
      system(paste("echo last words; kill -9", Sys.getpid()))
      Sys.sleep(600)
    },
    quit("no"),
    {
      cat(rep("10 1 0 0 \006\n", 100000))
      message("Error: not really")
      warning("nor this")
      system("cat")
      closeAllConnections()
      setwd("..")
      x[2]
    },
    get("helper")() + scan("data.txt", quiet = TRUE),
    system("test \"$(locale decimal_point)\" = ,")
  )
  list(value = value, constraints = x[-(1:2)])
}
