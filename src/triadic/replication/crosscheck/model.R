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
  free <- network::as.network(pairs$free, directed = FALSE, matrix.type = "adjacency")
  ~ fixallbut(free)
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

# One chain from each of `starts`; the statistics at their ends, chain after chain.
simulation <- function(counts, groups, degree, pairs, seed, theta, starts, steps) {
  set.seed(seed)
  observed <- with_partners(counts)
  list(value = sapply(starts, \(start) {
    end <- simulate(model(start, observed, groups, degree, pairs), response = "count",
                    reference = ~Poisson, constraints = constraints(pairs),
                    coef = c(theta, offset_coef(pairs)), output = "stats",
                    control = control.simulate.formula(MCMC.burnin = steps))
    estimated(c(end), pairs)
  }))
}
