# Time one fit by an R package: Rscript peers.R PACKAGE COUNTS GROUPS REPEATS XI
# Prints the version, the median seconds, the estimates and their Monte Carlo errors.
arguments <- commandArgs(trailingOnly = TRUE)
package <- arguments[1]
if (!suppressPackageStartupMessages(require(package, character.only = TRUE))) quit(status = 3)
counts <- unname(as.matrix(read.table(arguments[2])))
groups <- scan(arguments[3], quiet = TRUE)
dimnames(counts) <- rep(list(seq_len(nrow(counts))), 2)

with_ghypernet <- function() {
  predictors <- list(closure = sharedPartner_stat(counts, directed = FALSE) + 1)
  if (length(groups)) predictors$match <- ifelse(outer(groups, groups, "=="), 10, 1)
  fit <- nrm(predictors, counts, directed = FALSE, selfloops = FALSE,
             regular = arguments[5] == "regular")
  c(fit$coef, 0 * fit$coef)
}

with_ergm <- function() {
  fit <- estimate(counts, matrix(groups), degree = TRUE, pairs = list(), seed = 1)
  c(fit$value, fit$error)
}

if (package == "ergm.count") source(Sys.getenv("TRIADIC_MODEL"))
work <- if (package == "ghypernet") with_ghypernet else with_ergm
seconds <- numeric()
for (run in seq_len(as.integer(arguments[4]))) {
  seconds[run] <- system.time(result <- suppressMessages(work()))[["elapsed"]]
}
cat("\n", format(packageVersion(package)), median(seconds), format(result, digits = 15), "\n")
