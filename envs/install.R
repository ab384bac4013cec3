# Install ergm.count into a library of the project's own: Rscript install.R LIBRARY [REPOSITORY]
arguments <- commandArgs(trailingOnly = TRUE)
dir.create(arguments[1], showWarnings = FALSE, recursive = TRUE)
.libPaths(c(arguments[1], .libPaths()))

if (!requireNamespace("ergm.count", quietly = TRUE)) {
  if (length(arguments) > 1) {
    options(repos = arguments[2])
  } else if ("@CRAN@" %in% getOption("repos")) {
    chooseCRANmirror(ind = 1, local.only = TRUE)
  }
  if (getRversion() < "4.3") {
    # Since 4.11, ergm is C++17 without saying so, which is R's default only from 4.3 on.
    own <- tools::makevars_user()
    makevars <- tempfile()
    writeLines(c(unlist(lapply(own, readLines)), "CXX = $(CXX17) $(CXX17STD)"), makevars)
    Sys.setenv(R_MAKEVARS_USER = makevars)
  }
  install.packages("ergm.count", lib = arguments[1], Ncpus = parallel::detectCores())
}
if (!requireNamespace("ergm.count", quietly = TRUE)) {
  message("ergm.count could not be installed; the cause is above. ",
          "To use another repository, run: make r CRAN=URL")
  quit(status = 1)
}
message("ergm.count ", packageVersion("ergm.count"), " is ready. The next `make` runs the check.")
