# The paper's count ERGM in ergm.count. R derives the covariates from the counts by itself.

suppressPackageStartupMessages(library(ergm.count))

versions <- function() {
  packages <- c("ergm", "ergm.count")
  paste(c("R", packages), c(format(getRversion()), sapply(packages, \(p) format(packageVersion(p)))))
}

# `counts` is the response. The covariates always come from `observed`.
model <- function(counts, observed, groups, degree) {
  net <- network::as.network(counts, directed = FALSE, matrix.type = "adjacency",
                             ignore.eval = FALSE, names.eval = "count")
  partners <- attr(observed, "partners")
  terms <- quote(nonzero + sum)
  if (degree) {
    network::set.vertex.attribute(net, "strength", rowSums(observed))
    terms <- bquote(.(terms) + nodecov("strength"))
  }
  terms <- bquote(.(terms) + edgecov(partners))
  for (k in seq_len(ncol(groups))) {
    name <- paste0("group", k)
    network::set.vertex.attribute(net, name, groups[, k])
    terms <- bquote(.(terms) + nodematch(.(name)))
  }
  eval(bquote(net ~ .(terms)))
}

with_partners <- function(counts) {
  partners <- apply(counts, 2, \(column) colSums(pmin(counts, column)))
  diag(partners) <- 0
  structure(counts, partners = partners)
}

statistics <- function(counts, groups, degree) {
  list(value = summary(model(counts, with_partners(counts), groups, degree), response = "count"))
}

estimate <- function(counts, groups, degree, seed) {
  fit <- ergm(model(counts, with_partners(counts), groups, degree), response = "count",
              reference = ~Poisson, eval.loglik = FALSE, control = control.ergm(seed = seed))
  list(value = coef(fit),
       error = sqrt(diag(vcov(fit, sources = "estimation"))),
       converged = !isTRUE(fit$failure) && fit$iterations < fit$control$MCMLE.maxit)
}

# One chain from each of `starts`; the statistics at their ends, chain after chain.
simulation <- function(counts, groups, degree, seed, theta, starts, steps) {
  set.seed(seed)
  observed <- with_partners(counts)
  list(value = sapply(starts, \(start) {
    simulate(model(start, observed, groups, degree), response = "count", reference = ~Poisson,
             coef = theta, output = "stats",
             control = control.simulate.formula(MCMC.burnin = steps))
  }))
}
