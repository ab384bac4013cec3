import re
from importlib import import_module

import pytest
from support import ROOT

from triadic.pipeline.code import _reached_from, code_checksum, words_of_rules


@pytest.mark.parametrize("opening", [b"\xef\xbb\xbf", b"# coding: latin-1\n# \xe9\n"])
def test_code_is_decoded_as_python_decodes_it(write, opening):
    assert "numpy" in code_checksum(write(opening + b"import numpy\n", "script.py"))


def test_only_a_change_to_what_runs_changes_the_checksum(write):
    plain = "class A:\n    def f(self):\n        return 'a'\n"
    explained = (
        '"""A module."""\n# Why.\nclass A:\n    """A class."""\n\n    def f(self):\n'
        '        """A method."""\n        return "a"  # Why.\n'
    )
    texts = plain, explained, plain.replace("'a'", "'b'")
    first, same, other = (code_checksum(write(text, f"{k}.py")) for k, text in enumerate(texts))
    assert first == same != other


def test_the_same_holds_for_a_file_of_rules():
    plain = 'rule a:\n    script:\n        "a.py"\n'
    explained = '# Why.\nrule a:\n    """A rule."""\n    script:  # Why.\n        "a.py"\n'
    first, same, other = map(words_of_rules, [plain, explained, plain.replace("a.py", "b.py")])
    assert first == same != other


def test_the_library_that_reads_r_files_counts(write):
    assert "rdata" in code_checksum(write("from triadic.readers.read import read", "script.py"))


@pytest.mark.slow
def test_code_that_is_imported_by_name_counts(write):
    """Only the null of hidden groups uses scikit-network."""
    for line in ("from triadic.inference.montecarlo import resample", "import triadic"):
        assert "sknetwork" in code_checksum(write(line, f"{len(line)}.py"))


def test_no_script_that_computes_reaches_a_view():
    batches = [path.stem for path in ROOT.glob("scripts/*_batch.py")]
    others = ["read_network", "fit", "paper_fits", "resample", "fit_timeline", "coin_flips"]
    for name in [*batches, *others, "shared_partners", "ergm_count", "provide_r"]:
        files, _ = _reached_from(ROOT / f"scripts/{name}.py")
        assert not {"views", "cli"} & {part for f in files for part in f.parts[-3:]}, name


def test_the_helpers_that_scripts_were_promised_are_listed_and_there():
    promised = {
        "triadic.core.archive": ["load_network"],
        "triadic.core.files": ["write_json"],
        "triadic.pipeline.batches": ["batches", "batch_indices"],
        "triadic.pipeline.job": ["recorded"],
        "triadic.views.figures.style": ["save_figure"],
    }
    page = (ROOT / "docs/pipeline.md").read_text("utf-8")
    rows = re.findall(r"^\| `(triadic[\w.]+)` \| (.*)", page, re.MULTILINE)
    assert {module: re.findall(r"\w+", names) for module, names in rows} == promised
    for module, name in re.findall(r"^from (triadic\S+) import (.*)", page, re.MULTILINE):
        assert name in promised[module]
    for module, names in promised.items():
        assert all(callable(getattr(import_module(module), name)) for name in names)
