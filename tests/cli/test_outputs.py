"""No file is lost or left half-done when a command writes its results."""

import os
import shutil
import stat
import subprocess
import sys

import pytest
from click.testing import CliRunner
from support import CONTACTS

from triadic.cli.main import command
from triadic.cli.outputs import check_outputs
from triadic.core.files import write_text
from triadic.errors import TriadicError
from triadic.readers.many.folders import why_no_network


def test_an_input_is_not_replaced_under_another_name(tmp_path):
    """A hard link stands in for a disk that ignores letter case."""
    shutil.copy(CONTACTS, given := tmp_path / "contacts.csv")
    os.link(given, other := tmp_path / "other.csv")
    with pytest.raises(TriadicError, match="already uses"):
        check_outputs([str(given)], [str(other)])


def test_an_output_that_is_a_folder_is_refused_before_the_work(tmp_path):
    with pytest.raises(TriadicError, match="is a folder"):
        check_outputs([], [], report=str(tmp_path))


def test_an_output_below_a_file_is_refused_before_the_work(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(TriadicError, match="cannot write"):
        check_outputs([], [str(tmp_path / "file/new/fit.csv")])
    check_outputs([], [str(tmp_path / "new/fit.csv")])
    assert [path.name for path in tmp_path.iterdir()] == ["file"]


def test_a_read_only_output_is_refused(tmp_path):
    (kept := tmp_path / "fit.csv").touch(0o444)
    with pytest.raises(TriadicError, match="read-only"):
        check_outputs([], [str(kept)])


def test_a_flag_that_is_given_twice_warns(caplog):
    twice = ["--closure", "otp", "--closure=none", "--match", "team", "--match", "age"]
    CliRunner().invoke(command, ["fit", str(CONTACTS), *twice])
    assert [text.split()[0] for text in caplog.messages if "more than once" in text] == [
        "--closure"
    ]


def test_saving_keeps_a_link_and_the_permissions(tmp_path):
    (private := tmp_path / "private.txt").write_text("old")
    private.chmod(0o600)
    (link := tmp_path / "link.txt").symlink_to(private)
    write_text(link, "new")
    assert link.is_symlink() and private.read_text() == "new"
    assert stat.S_IMODE(private.stat().st_mode) == 0o600


def fit_into(folder):
    files = ["--output", folder / "fit.json", "--dyads", folder / "dyads.csv"]
    for name in files[1::2]:
        name.write_text("old")
    done = CliRunner().invoke(command, list(map(str, ["fit", CONTACTS, "--no-robust", *files])))
    return done, {path.name: path.read_text() == "old" for path in folder.iterdir()}


def failing_with(error):
    def write(*arguments):
        raise error

    return write


def test_ctrl_c_between_two_files_saves_neither(tmp_path, monkeypatch):
    monkeypatch.setattr("triadic.results.dyads.write_dyads", failing_with(KeyboardInterrupt))
    done, is_old = fit_into(tmp_path)
    assert done.exit_code == 130 and is_old == {"fit.json": True, "dyads.csv": True}


def test_an_error_in_one_file_does_not_cost_the_others(tmp_path, monkeypatch):
    monkeypatch.setattr("triadic.results.dyads.write_dyads", failing_with(TriadicError("No.")))
    done, is_old = fit_into(tmp_path)
    assert done.exit_code == 1 and is_old == {"fit.json": False, "dyads.csv": True}


@pytest.mark.slow
def test_a_closed_pipe_does_not_cost_the_file(tmp_path):
    reader, writer = os.pipe()
    os.close(reader)
    fit = [sys.executable, "-m", "triadic", "fit", CONTACTS, "--output", tmp_path / "fit.json"]
    done = subprocess.run(fit, stdout=writer, stderr=writer)
    os.close(writer)
    assert done.returncode == 0 and '"closure"' in (tmp_path / "fit.json").read_text()


def test_a_caption_replaces_no_other_file_of_the_command(tmp_path):
    plot = str(tmp_path / "a.pdf")
    check_outputs([str(tmp_path / "a.txt")], [], plot=plot)
    with pytest.raises(TriadicError, match=r"caption of --plot.*already uses"):
        check_outputs([], [f"{plot}.caption.txt"], plot=plot)


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "opening"),
    [
        ("explain contacts.csv --test 19 --plot", "contacts.csv: what accounts"),
        ("timeline history.csv --window 1d --plot", "history.csv: closure over time"),
        ("pool classrooms --null terms --test 19 --plot", "Closure over many networks: the"),
        ("fit contacts.csv --no-robust --gof", "The observed network against"),
    ],
)
def test_a_figure_gets_its_caption_beside_it(tmp_path, monkeypatch, words, opening):
    monkeypatch.chdir(CONTACTS.parent)
    done = CliRunner().invoke(command, [*words.split(), str(tmp_path / "a.svg")])
    assert done.exit_code == 0, done.output
    assert (tmp_path / "a.svg.caption.txt").read_text("utf-8").startswith(opening)
    assert why_no_network("a.svg.caption.txt", b"")  # or the next pool would read it
