"""The Poisson regression with an effect for each node, without a table of all the dyads.

A dyad's mean is exp(a_i + b_j + θ·x_ij) times its exposure. The effects are one array: the senders'
and then, in a directed network, the receivers'. A node without edges has the effect −∞.
"""
