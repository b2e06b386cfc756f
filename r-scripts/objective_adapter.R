# Answers one of TreeBO's requests. Both are flat vectors of doubles; see docs/workers.md.
# Every R bridge sources this into an environment of its own and calls getOption("treebo.serve").
# It keeps to base R 3.5, which is what Renjin has.

kinds <- list(hello = 1, load = 2, evaluate = 3, done = 10, error = 11, bad_result = 12)
model <- new.env()

# What the elements of a returned list may be called, in lower case.
result_names <- list(
  f = c("value", "f", "y", "objective", "obj", "fn", "fval", "cost"),
  g = c("constraints", "g", "inequalities", "ineq", "con", "cons", "constr", "c"),
  h = c("equalities", "h", "eq", "ceq")
)

frame <- function(kind, first = NULL, second = NULL, third = NULL) {
  as.double(c(kind, length(first), length(second), length(third), first, second, third))
}

in_utf8 <- function() isTRUE(l10n_info()[["UTF-8"]])

# Outside a UTF-8 locale, text of no declared encoding passes both ways as the bytes that it is.
encode <- function(text) {
  text <- paste(text, collapse = " ")
  bytes <- charToRaw(if (Encoding(text) == "latin1") enc2utf8(text) else text)
  as.double(bytes[seq_len(min(length(bytes), 4000))])
}

decode <- function(bytes) {
  text <- rawToChar(as.raw(bytes))
  if (in_utf8()) Encoding(text) <- "UTF-8"
  text
}

refuse <- function(..., class = NULL) {
  stop(structure(list(message = paste0(...), call = NULL), class = c(class, "error", "condition")))
}

bad_result <- function(...) refuse(..., class = "treebo_bad_result")

describe <- function(value) {
  if (is.null(value)) "NULL" else paste0("a ", class(value)[1], " of length ", length(value))
}

# The expressions of a file as an editor on any system may have saved it.
read_code <- function(file) {
  bytes <- readBin(file, "raw", file.info(file)$size)
  starts_with <- function(...) identical(bytes[seq_along(c(...))], as.raw(c(...)))
  if (starts_with(0xff, 0xfe) || starts_with(0xfe, 0xff)) {
    bytes <- iconv(list(bytes), "UTF-16", "UTF-8", toRaw = TRUE)[[1]]
  }
  text <- rawToChar(if (starts_with(0xef, 0xbb, 0xbf)) bytes[-(1:3)] else bytes)
  if (is.na(iconv(text, "UTF-8", "UTF-8"))) {
    text <- iconv(text, "latin1", "UTF-8")
  }
  text <- decode(charToRaw(gsub("\r\n?", "\n", text, useBytes = TRUE)))
  parse(text = text, keep.source = FALSE)
}

assigned_name <- function(code) {
  assigns <- is.call(code) && deparse(code[[1]])[1] %in% c("<-", "=", "<<-") && !is.call(code[[2]])
  if (assigns) as.character(code[[2]]) else ""
}

is_global_function <- function(name) {
  nzchar(name) && exists(name, globalenv(), mode = "function", inherits = FALSE)
}

# The function named like the file, or else the only one that no other in the file uses.
main_function <- function(defined, stem) {
  if (stem %in% defined) {
    return(stem)
  }
  used <- unlist(lapply(defined, function(name) {
    setdiff(all.names(body(get(name, globalenv()))), name)
  }))
  unused <- setdiff(defined, used)
  if (length(defined) == 0) {
    refuse("it defines no function: write one like model <- function(x) sum(x^2)")
  }
  if (length(unused) != 1) {
    refuse("it has several functions: give --function one of ", paste(defined, collapse = ", "))
  }
  unused
}

find_function <- function(file, name) {
  code <- read_code(file)
  last <- NULL
  for (each in code) last <- eval(each, globalenv())
  assigned <- vapply(code, assigned_name, "")
  defined <- unique(Filter(is_global_function, assigned))
  if (!nzchar(name)) {
    if (is.function(last) && !nzchar(assigned[length(assigned)])) {
      return(last)
    }
    name <- main_function(defined, sub("[.][^.]*$", "", basename(file)))
  }
  if (!is_global_function(name)) {
    refuse("it has no function ", name, ": give --function one of ", toString(defined))
  }
  get(name, globalenv())
}

element <- function(values, names) {
  found <- which(tolower(names(values)) %in% names)
  if (length(found) > 0) values[[found[1]]]
}

# A factory returns a function, or a list of a function, lower and upper.
from_factory <- function(made) {
  parts <- if (is.list(made)) made else list(made)
  functions <- Filter(is.function, parts)
  if (length(functions) == 0) {
    refuse("called as a factory, it returned ", describe(made), " and no function: ",
           "an objective takes x as its argument")
  }
  named <- element(functions, c(result_names$f, "fun"))
  model$fun <- if (is.null(named)) functions[[1]] else named
  if (is.null(names(parts)) && length(parts) == 3) {
    names(parts) <- c("fn", "lower", "upper")
  }
  frame(kinds$done, element(parts, c("lower", "lb", "xl")), element(parts, c("upper", "ub", "xu")))
}

load_model <- function(bytes, numbers, options) {
  stops <- c(0, which(bytes == 0))
  texts <- vapply(seq_along(stops[-1]), function(k) {
    decode(bytes[stops[k] + seq_len(stops[k + 1] - stops[k] - 1)])
  }, "")
  model$folder <- dirname(texts[1])
  model$outputs <- if (options[1] == 0) 3 else options[1]
  setwd(model$folder)
  model$fun <- find_function(texts[1], texts[2])
  if (options[2] == 0 && (is.primitive(model$fun) || length(formals(model$fun)) > 0)) {
    return(frame(kinds$done))
  }
  given <- lapply(seq_along(numbers), function(k) {
    text <- texts[4 + k]
    switch(substr(text, 1, 1), b = numbers[k] != 0, n = numbers[k], substring(text, 2))
  })
  from_factory(do.call(model$fun, given))
}

as_numbers <- function(value, what) {
  if (is.function(value)) {
    bad_result(what, " is a function: if yours is a factory, give --factory-args")
  }
  if (!is.numeric(value) && !(is.logical(value) && all(is.na(value)))) {
    bad_result(what, " is ", describe(value), ", but must be numeric")
  }
  as.double(value)
}

# An element of an unknown name might be the constraints, so it is never dropped in silence.
named_parts <- function(result) {
  parts <- lapply(result_names, element, values = result)
  known <- tolower(names(result)) %in% c(unlist(result_names), "gradient")
  doubtful <- any(!known & vapply(result, is.numeric, NA)) && is.null(parts$g)
  if (is.null(parts$f) || (doubtful && model$outputs > 1)) {
    bad_result("the list holds ", toString(names(result)), ": call its elements value, ",
               "constraints and equalities, or give --outputs 1 to read the value alone")
  }
  parts
}

result_parts <- function(result) {
  if (!is.list(result)) {
    return(list(result, NULL, NULL))
  }
  if (!any(nzchar(names(result))) && length(result) <= 3) {
    return(c(result, list(NULL, NULL, NULL)))
  }
  if (identical(names(result)[1], "")) {
    names(result)[1] <- "value"
  }
  named_parts(result)
}

evaluate <- function(x) {
  setwd(model$folder)
  fun <- model$fun
  parts <- result_parts(fun(x))
  value <- as_numbers(parts[[1]], "the value")
  if (length(value) != 1) {
    bad_result("the value has ", length(value), " numbers, but must be one; ",
               "return constraints as list(value = f, constraints = g)")
  }
  constraints <- function(k, what) {
    if (k <= model$outputs && length(parts[[k]]) > 0) as_numbers(parts[[k]], what)
  }
  frame(kinds$done, value, constraints(2, "g"), constraints(3, "h"))
}

runtime_name <- function() {
  engine <- R.version$engine
  if (is.null(engine)) R.version.string else paste(engine, R.version$version.string)
}

answer <- function(request) {
  part <- function(k) request[4 + sum(request[1 + seq_len(k - 1)]) + seq_len(request[1 + k])]
  if (request[1] == kinds$evaluate) {
    evaluate(part(1))
  } else if (request[1] == kinds$load) {
    load_model(part(1), part(2), part(3))
  } else {
    frame(kinds$done, encode(runtime_name()))
  }
}

failure <- function(condition) {
  kind <- if (inherits(condition, "treebo_bad_result")) kinds$bad_result else kinds$error
  call <- conditionCall(condition)
  place <- if (is.call(call)) deparse(call[[1]])[1] else "fun"
  ours <- place %in% c("fun", "eval", "parse") || startsWith(place, "(")
  frame(kind, encode(c(conditionMessage(condition), if (!ours) paste0("(in ", place, ")"))))
}

options(treebo.serve = function(request) tryCatch(answer(as.double(request)), error = failure))
