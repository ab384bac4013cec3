"""Sphinx's settings. It reads from the top of the checkout, so links work as in a clone."""

project = "triadic"
extensions = ["myst_parser"]
root_doc = "docs/index"
include_patterns = ["README.md", "CONTRIBUTING.md", "docs/*.md", "docs/*.rst", "results/README.md"]
exclude_patterns = [".*", "site"]
myst_heading_anchors = 3
html_theme = "furo"
html_title = "triadic"
html_show_copyright = False
