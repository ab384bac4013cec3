"""Installing an environment, from a channel of three tiny packages on loopback."""

import hashlib
import io
import json
import os
import subprocess
import sys
import tarfile
import threading
from concurrent.futures import ThreadPoolExecutor
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from triadic.errors import NotRunError
from triadic.replication.crosscheck import finding
from triadic.replication.crosscheck.building import build_once
from triadic.replication.crosscheck.runner import R

DEPENDENCIES = {"stats": ["gcc_linux-64", "maths >=1"], "maths": [], "gcc_linux-64": []}


def package(index):
    content = b"content"
    path = {"_path": f"share/{index['name']}", "path_type": "hardlink"}
    path |= {"sha256": hashlib.sha256(content).hexdigest(), "size_in_bytes": len(content)}
    files = {
        "info/index.json": json.dumps(index).encode(),
        "info/paths.json": json.dumps({"paths": [path], "paths_version": 1}).encode(),
        path["_path"]: content,
    }
    stream = io.BytesIO()
    with tarfile.open(fileobj=stream, mode="w:bz2") as archive:
        for name, data in files.items():
            member = tarfile.TarInfo(name)
            member.size = len(data)
            archive.addfile(member, io.BytesIO(data))
    return stream.getvalue()


class Channel(ThreadingHTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), Handler)
        self.files, self.requests, listed = {}, [], {}
        self.held, self.flowing = threading.Event(), threading.Event()
        self.flowing.set()
        for name, depends in DEPENDENCIES.items():
            index = {"name": name, "version": "1", "build": "0", "build_number": 0}
            index |= {"depends": depends, "subdir": "noarch", "noarch": "generic"}
            data = self.files[f"/own/noarch/{name}-1-0.tar.bz2"] = package(index)
            checked = {"size": len(data), "sha256": hashlib.sha256(data).hexdigest()}
            listed[f"{name}-1-0.tar.bz2"] = index | checked
        self.files["/own/noarch/repodata.json"] = json.dumps({"packages": listed}).encode()

    def pins(self, spec="stats=1"):
        return f"channels: ['http://127.0.0.1:{self.server_port}/own']\ndependencies: [{spec}]\n"


class Handler(BaseHTTPRequestHandler):
    def do_HEAD(self):
        self.server.requests.append(self.path)
        self.send_response(200 if self.path in self.server.files else 404)
        self.send_header("Content-Length", str(len(self.server.files.get(self.path, b""))))
        self.end_headers()

    def do_GET(self):
        if "stats" in self.path:
            self.server.held.set()
            self.server.flowing.wait(60)
        self.do_HEAD()
        self.wfile.write(self.server.files.get(self.path, b""))

    def log_message(self, *arguments):
        pass


@pytest.fixture
def channel():
    with Channel() as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.flowing.set()
        server.shutdown()


@pytest.fixture
def prefix(tmp_path):
    return tmp_path / "cache/r-1"


def is_finished(prefix):
    return R.within(prefix, is_ours=True).is_in_place()


def test_an_environment_is_built_once_and_without_compilers(channel, prefix):
    build_once(prefix, channel.pins(), 20)
    assert is_finished(prefix) and sorted(os.listdir(prefix / "share")) == ["maths", "stats"]
    assert (prefix / "share/maths").read_text() == "content"
    assert [path for path in prefix.parent.iterdir() if path.is_dir()] == [prefix]
    channel.requests.clear()
    build_once(prefix, channel.pins(), 20)
    assert channel.requests == []


@pytest.mark.slow
def test_a_run_waits_for_another_and_replaces_what_a_kill_left(channel, prefix):
    channel.flowing.clear()
    code = "import sys, pathlib; from triadic.replication.crosscheck.building import build_once\n"
    code += "build_once(pathlib.Path(sys.argv[1]), sys.argv[2], 60)"
    first = subprocess.Popen([sys.executable, "-c", code, prefix, channel.pins()])
    with ThreadPoolExecutor(1) as pool:
        try:
            assert channel.held.wait(60)
            prefix.mkdir(exist_ok=True)
            (prefix / "half").touch()
            second = pool.submit(build_once, prefix, channel.pins(), 20)
            with pytest.raises(TimeoutError):
                second.result(0.5)
            assert (prefix / "half").exists() and not is_finished(prefix)
        finally:
            first.kill()
            first.wait()
            channel.flowing.set()
        second.result()
    assert is_finished(prefix) and not (prefix / "half").exists()


@pytest.mark.parametrize(
    ("fault", "words"),
    [
        ("no build", "has no build.*make r"),
        ("offline", "no connection.*when you are online"),
        ("stall", "stalled for 1 s"),
        ("damage", "could not be installed into"),
    ],
)
def test_a_failure_names_its_cause_and_leaves_nothing(channel, prefix, fault, words):
    pins = channel.pins("stats=2" if fault == "no build" else "stats=1")
    if fault == "offline":
        channel.shutdown()
        channel.server_close()
    elif fault == "stall":
        channel.flowing.clear()
    elif fault == "damage":
        channel.files["/own/noarch/maths-1-0.tar.bz2"] = package({"name": "another"})
    with pytest.raises(NotRunError, match=words):
        build_once(prefix, pins, 1 if fault == "stall" else 20)
    assert not prefix.exists()


def test_other_pins_or_a_moved_cache_get_another_folder(monkeypatch, tmp_path):
    names = set()
    for cache, pins in [("a", "r-base=4.5"), ("a", "r-base=4.6"), ("b", "r-base=4.5")]:
        monkeypatch.setenv("TRIADIC_CACHE", str(tmp_path / cache))
        names.add(finding.prefix_for(pins).name)
    assert len(names) == 3


def test_a_cache_with_a_space_is_refused(monkeypatch, tmp_path):
    monkeypatch.setenv("TRIADIC_CACHE", str(tmp_path / "my cache"))
    with pytest.raises(NotRunError, match=r"a space\. Set TRIADIC_CACHE"):
        finding.prefix_for("")
