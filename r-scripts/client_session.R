# The work of treebo(): it starts the JVM, and answers its requests. See docs/workers.md.

as_text <- function(value) {
  if (is.numeric(value)) {
    value <- sub("Inf", "Infinity", sprintf("%.17g", as.double(value)), fixed = TRUE)
  }
  if (is.logical(value)) tolower(value) else enc2utf8(as.character(value))
}

table_file <- function(table, file) {
  table <- as.data.frame(table)
  cells <- lapply(table, function(column) if (is.numeric(column)) as_text(column) else column)
  utils::write.csv(as.data.frame(cells, optional = TRUE), file, row.names = FALSE,
                   fileEncoding = "UTF-8")
  file
}

option_text <- function(name, value, mailbox) {
  if (is.matrix(value) || is.data.frame(value)) {
    value <- table_file(value, tempfile("table", mailbox, ".csv"))
  } else if (is.logical(value) && name %in% c("integer", "log_scale")) {
    value <- which(value)
  } else if (name %in% c("out", "design", "warm_start")) {
    value <- path.expand(value)
  } else if (name == "fixed" && !is.null(names(value))) {
    value <- paste0(names(value), "=", as_text(unlist(value)))
  }
  if (length(value) > 0) paste0(name, "=", paste(as_text(value), collapse = ","))
}

write_arguments <- function(given, mailbox) {
  if (!all(nzchar(names(given)))) {
    stop("treebo: name every option, as in budget = 50", call. = FALSE)
  }
  pairs <- unlist(Map(option_text, names(given), given, mailbox))
  bytes <- lapply(enc2utf8(pairs), function(pair) c(charToRaw(pair), as.raw(0)))
  writeBin(unlist(bytes, use.names = FALSE), file.path(mailbox, "arguments"))
}

# Paths travel in the environment, so that no shell reads them as code.
launch <- function(home, mailbox) {
  variables <- list(
    TREEBO_MAILBOX = mailbox, TREEBO_LAUNCHER = file.path(home, "treebo"),
    TREEBO_CLIENT_PID = Sys.getpid(), TREEBO_CLIENT_RUNTIME = R.version.string
  )
  do.call(Sys.setenv, variables)
  on.exit(Sys.unsetenv(names(variables)))
  file.create(file.path(mailbox, "started"))
  if (.Platform$OS.type == "windows") {
    system(wait = FALSE, paste(
      'cmd /s /c ""%TREEBO_LAUNCHER%.cmd" client > "%TREEBO_MAILBOX%\\log" 2>&1',
      '& type nul > "%TREEBO_MAILBOX%\\ended""'
    ))
  } else {
    # Deaf to Ctrl-C, it lives to store the last result.
    system(wait = FALSE, paste(
      '(trap "" INT; "$TREEBO_LAUNCHER" client; : > "$TREEBO_MAILBOX/ended")',
      '< /dev/null > "$TREEBO_MAILBOX/log" 2>&1'
    ))
  }
}

has <- function(mailbox, name) file.exists(file.path(mailbox, name))

read_all <- function(mailbox, name, what) {
  file <- file.path(mailbox, name)
  values <- readBin(file, what, file.size(file), endian = "little")
  if (what == "character") Encoding(values) <- "UTF-8"
  values
}

read_lines <- function(mailbox, name) {
  readLines(file.path(mailbox, name), warn = FALSE, encoding = "UTF-8")
}

# The bridges' adapter, so that results are read and errors worded as they are there.
answerer <- function(home, fn, variables, outputs) {
  before <- options(treebo.serve = NULL)
  on.exit(options(before))
  adapter <- new.env(parent = baseenv())
  sys.source(file.path(home, "r-scripts", "objective_adapter.R"), adapter)
  fun <- function(x) fn(`names<-`(x, variables))
  list2env(list(fun = fun, folder = getwd(), outputs = outputs), adapter$model)
  getOption("treebo.serve")
}

serve <- function(mailbox, answer, display) {
  number <- 1L
  while (!has(mailbox, "ended")) {
    name <- sprintf("request-%d", number)
    if (!has(mailbox, name)) {
      Sys.sleep(0.005)
      next
    }
    request <- read_all(mailbox, name, "double")
    if (display) {
      if (number == 1) message("treebo: keeping the run in ", read_lines(mailbox, "folder"))
      message("treebo: ", intToUtf8(request[-seq_len(4 + request[2])]))
    }
    reply <- answer(request)
    suspendInterrupts(
      writeBin(reply, file.path(mailbox, sprintf("reply-%d", number)), endian = "little")
    )
    number <- number + 1L
  }
}

shut_down <- function(mailbox) {
  file.create(file.path(mailbox, "stop"))
  deadline <- Sys.time() + 60
  while (has(mailbox, "started") && !has(mailbox, "ended") && Sys.time() < deadline) {
    Sys.sleep(0.02)
  }
  unlink(mailbox, recursive = TRUE)
}

as_result <- function(numbers, texts) {
  n <- numbers[1]
  d <- numbers[2]
  variables <- texts[3 + seq_len(d)]
  columns <- c(variables, "y", "f", sprintf("g%d", seq_len(numbers[3])),
               sprintf("h%d", seq_len(numbers[4])))
  rows <- matrix(numbers[-(1:9)], n, length(columns), TRUE, list(NULL, columns))
  history <- data.frame(
    rows, status = texts[3 + d + seq_len(n)], message = texts[3 + d + n + seq_len(n)],
    check.names = FALSE, stringsAsFactors = FALSE
  )
  list(
    best_x = if (numbers[5] > 0) `names<-`(rows[numbers[5], seq_len(d)], variables),
    best_y = numbers[6], feasible = numbers[7] == 1, evaluations = n,
    failed = sum(history$status != "ok"), ending = texts[2], folder = texts[1],
    optimizer_seconds = numbers[8], objective_seconds = numbers[9], history = history
  )
}

run <- function(fn, given, outputs, display, home) {
  mailbox <- tempfile("treebo-")
  dir.create(mailbox)
  folder <- getwd()
  on.exit({
    setwd(folder)
    shut_down(mailbox)
  })
  write_arguments(given, mailbox)
  answer <- answerer(home, fn, given[["names"]], outputs)
  launch(home, mailbox)
  serve(mailbox, answer, display)
  if (!has(mailbox, "numbers")) {
    said <- grep("^WARNING: Using inc", read_lines(mailbox, "log"), value = TRUE, invert = TRUE)
    stop(paste(said, collapse = "\n"), call. = FALSE)
  }
  texts <- read_all(mailbox, "texts", "character")
  if (display) message(texts[3])
  as_result(read_all(mailbox, "numbers", "double"), texts)
}
