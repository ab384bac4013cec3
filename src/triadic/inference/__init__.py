"""From a model to a finding: fits, robust errors, ratios, selection, and the tests of closure."""
