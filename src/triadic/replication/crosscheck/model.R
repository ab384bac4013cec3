# The paper's count ERGM in ergm.count. R derives the covariates from the counts by itself.

suppressPackageStartupMessages(library(ergm.count))

versions <- function() {
  packages <- c("ergm", "ergm.count")
  paste(c("R", packages), c(format(getRversion()), sapply(packages, \(p) format(packageVersion(p)))))
}

# `counts` is the response. The covariates always come from `observed`. `pairs` has the
# user's `covariates` and, where the model has them, the `exposure` and the dyads that are `free`.
model <- function(counts, observed, groups, degree, pairs) {
  if (!is.null(pairs$free)) counts <- counts * pairs$free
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
  for (k in seq_along(pairs$covariates)) {
    terms <- bquote(.(terms) + edgecov(pairs$covariates[[.(k)]]))
  }
  if (!is.null(pairs$exposure)) {
    logs <- ifelse(pairs$exposure > 0, log(pairs$exposure), 0)
    terms <- bquote(.(terms) + offset(edgecov(logs)))
  }
  eval(bquote(net ~ .(terms)))
}

constraints <- function(pairs) {
  if (is.null(pairs$free)) return(~.)
  # A long list of dyads is slow to build, so name the fewer.
  listed <- \(marks) network::as.network(marks, directed = FALSE, matrix.type = "adjacency")
  if (mean(pairs$free) < 0.5) return(~ fixallbut(listed(pairs$free)))
  fixed <- 1 - pairs$free - diag(nrow(pairs$free))
  if (any(fixed > 0)) ~ fixedas(absent = listed(fixed)) else ~.
}

# The offset is the last term, and its coefficient is 1.
offset_coef <- function(pairs) if (!is.null(pairs$exposure)) 1
estimated <- function(values, pairs) head(values, length(values) - length(offset_coef(pairs)))

with_partners <- function(counts) {
  partners <- apply(counts, 2, \(column) colSums(pmin(counts, column)))
  diag(partners) <- 0
  structure(counts, partners = partners)
}

statistics <- function(counts, groups, degree, pairs) {
  found <- summary(model(counts, with_partners(counts), groups, degree, pairs), response = "count")
  list(value = estimated(found, pairs))
}

estimate <- function(counts, groups, degree, pairs, seed) {
  fit <- ergm(model(counts, with_partners(counts), groups, degree, pairs), response = "count",
              reference = ~Poisson, constraints = constraints(pairs),
              offset.coef = offset_coef(pairs), eval.loglik = FALSE,
              control = control.ergm(seed = seed))
  list(value = estimated(coef(fit), pairs),
       error = estimated(sqrt(diag(vcov(fit, sources = "estimation"))), pairs),
       converged = !isTRUE(fit$failure) && fit$iterations < fit$control$MCMLE.maxit)
}

# ergm's path under settings like its defaults of 2019: the coefficients, step after step.
path <- function(counts, groups, degree, pairs, seed, iterations) {
  control <- control.ergm(seed = seed, MCMLE.termination = "Hummel", MCMLE.maxit = iterations,
                          MCMLE.effectiveSize = NULL, MCMC.interval = 1024, MCMC.burnin = 16384,
                          MCMC.samplesize = 1024)
  fit <- ergm(model(counts, with_partners(counts), groups, degree, pairs), response = "count",
              reference = ~Poisson, constraints = constraints(pairs),
              offset.coef = offset_coef(pairs), eval.loglik = FALSE, control = control)
  list(value = apply(fit$coef.hist, 1, estimated, pairs))
}

# The statistics along each of the `chains`, which chains.py describes.
simulation <- function(counts, groups, degree, pairs, seed, chains) {
  set.seed(seed)
  observed <- with_partners(counts)
  list(value = unlist(lapply(chains, \(chain) {
    pairs$free <- chain$free
    jumps <- is.finite(chain$largest)
    start <- pmin(pmax(counts, chain$least), chain$largest)
    terms <- model(start, observed, groups, degree, pairs)
    # CMP is the sum of log(y!). At -1, it turns the uniform reference into the Poisson one.
    if (jumps) terms[[3]] <- bquote(CMP + .(terms[[3]]))
    drawn <- simulate(terms, response = "count", constraints = constraints(pairs),
                      reference = if (jumps) ~ DiscUnif(0, chain$largest) else ~Poisson,
                      coef = c(if (jumps) -1, chain$theta, offset_coef(pairs)),
                      nsim = chain$draws, output = "stats",
                      control = control.simulate.formula(MCMC.burnin = chain$burnin,
                                                         MCMC.interval = chain$interval))
    apply(if (jumps) drawn[, -1] else drawn, 1, estimated, pairs)
  })))
}
