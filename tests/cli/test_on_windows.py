"""What differs on Windows, with stand-ins that show it on any system."""

import _thread
import io
import json
import sys
import time
from pathlib import Path, PureWindowsPath

import pytest
from support import CONTACTS

import triadic
from triadic.cli.outputs import check_outputs, show_and_save
from triadic.core.compiled import in_parallel, leave_if_unwanted
from triadic.core.files import held_back, write_text
from triadic.errors import TriadicError
from triadic.readers.many.folders import names_of, why_no_network


@pytest.fixture
def in_excel(write, monkeypatch):
    """A file that another program has open, so that it can be neither opened nor replaced."""
    taken, replace, open_ = write("old", "taken.csv"), Path.replace, Path.open

    def refuse(path):
        if path == taken:
            raise PermissionError(13, "Access is denied")
        return path

    monkeypatch.setattr(Path, "replace", lambda path, target: replace(path, refuse(target)))
    monkeypatch.setattr(
        Path, "open", lambda path, *more, **keys: open_(refuse(path), *more, **keys)
    )
    monkeypatch.setattr(sys, "platform", "win32")
    return taken


def test_an_output_that_is_open_elsewhere_is_refused_before_the_work(in_excel):
    with pytest.raises(TriadicError, match=r"taken.csv: cannot write.*Close any program"):
        check_outputs([], [str(in_excel)])


def test_an_output_that_was_opened_during_the_work_does_not_cost_the_others(in_excel, tmp_path):
    with pytest.raises(TriadicError, match=r"taken.csv: .*Close any program"), held_back():
        write_text(in_excel, "new")
        write_text(tmp_path / "other.json", "new")
    assert (tmp_path / "other.json").read_text() == "new"
    assert {path.name for path in tmp_path.iterdir()} == {"taken.csv", "other.json"}


def test_json_that_is_redirected_in_a_code_page_is_json(monkeypatch):
    fit, more = triadic.fit(CONTACTS), {"name": "é Ξ 🐒"}
    redirected = io.TextIOWrapper(io.BytesIO(), "cp1252", "backslashreplace", "\r\n")
    monkeypatch.setattr(sys, "stdout", redirected)
    show_and_save(fit, as_json=True, methods=False, paths=[], more=more)
    printed = redirected.buffer.getvalue()
    assert json.loads(printed.decode("utf-8")) == fit.to_dict() | more
    assert why_no_network("out.json", printed) == "results of triadic"


def test_networks_on_two_drives_have_names():
    paths = [PureWindowsPath(r"C:\study\a.csv"), PureWindowsPath(r"D:\study\a.csv")]
    assert names_of(paths) == ["C:/study/a", "D:/study/a"]


def test_ctrl_c_is_heard_although_it_ends_no_wait():
    """`interrupt_main` only leaves word for the main thread, as Ctrl-C does on Windows."""
    finished = []

    def work(item):
        for step in range(2000):
            if (item, step) == (0, 5):
                _thread.interrupt_main()
            leave_if_unwanted()
            time.sleep(0.01)
        finished.append(item)

    with pytest.raises(KeyboardInterrupt):
        list(in_parallel(work, [0, 1], threads=2))
    assert not finished
