"""From files and in-memory objects to a Network. `read` takes each through four stages.

1. `opening` unpacks archives and decodes text.
2. `parsing` gives a Sheet, a Frame, a Graph or a Matrix. For a file, the module of `formats`
   that recognises it does the work, and the options then pick from what it holds.
3. `interpret` finds the ends, the counts and the attributes, and gives Ties. It asks `cells` what
   a name, a number or a time means.
4. `building` makes the Network.

A covariate or an exposure is opened and parsed in the same way, and `pairs` then matches it with
that Network. `options` declares what the user can say, and `many` lists the networks of a study.
"""
