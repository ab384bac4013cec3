"""Draw docs/rules.svg again if the rules have changed. With --check, only compare.

Drawing needs Graphviz. Comparing does not: it reads the arrows' titles, whatever their layout.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx

ROOT = Path(__file__).resolve().parents[1]
PICTURE = ROOT / "docs/rules.svg"
# No target needs the rule `shared_partners`, so one of its files is named.
TARGETS = ["all", "extensions", "calibration", "ergm_path", "results/statistics/hospital.csv"]
STYLE = """
graph [rankdir=LR, nodesep=0.15, ranksep=0.25, bgcolor=white]
node [shape=box, style=rounded, fontname="Helvetica,Arial,sans-serif", fontsize=12, height=0.3]
edge [color=gray55, arrowsize=0.6]
"""


def arrows_of_workflow() -> set[str]:
    """Without those that a longer path implies, which would hide the rest."""
    command = [sys.executable, "-m", "snakemake", *TARGETS, "--rulegraph", "--quiet", "all"]
    command += ["--snakefile", str(ROOT / "Snakefile")]
    with tempfile.TemporaryDirectory() as folder:  # so that no earlier run has a say
        shutil.copy(ROOT / "config.yaml", folder)
        dot = subprocess.check_output(command, cwd=folder, text=True)
    names = dict(re.findall(r'(\d+)\[label = "(\w+)"', dot))
    graph = nx.DiGraph((names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", dot))
    if nx.is_directed_acyclic_graph(graph):  # a rule may serve at two stages
        graph = nx.transitive_reduction(graph)
    return {f"{maker}->{reader}" for maker, reader in graph.edges}


def arrows_of_picture() -> set[str]:
    if not PICTURE.is_file():
        return set()
    titles = ElementTree.parse(PICTURE).iterfind(".//{*}g[@class='edge']/{*}title")
    return {str(title.text) for title in titles}


def draw(arrows: set[str]) -> None:
    if not shutil.which("dot"):
        sys.exit("Drawing docs/rules.svg needs the program `dot`. Install Graphviz, and run again.")
    lines = [re.sub(r"\w+", r'"\g<0>"', arrow) for arrow in sorted(arrows)]
    dot = "\n".join(["digraph rules {", STYLE, *lines, "}"])
    PICTURE.write_bytes(subprocess.check_output(["dot", "-Tsvg"], input=dot.encode()))


if __name__ == "__main__":
    arrows = arrows_of_workflow()
    if changed := arrows ^ arrows_of_picture():
        if "--check" in sys.argv:
            listed = ", ".join(sorted(changed))
            sys.exit(f"docs/rules.svg is out of date ({listed}). Run `make docs`, and commit it.")
        draw(arrows)
