"""Downloads, against a server of our own on loopback."""

import gzip
import hashlib
import re
import threading
import time
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from importlib.util import find_spec
from pathlib import Path

import pytest

from triadic.errors import NotRunError
from triadic.pipeline.addresses import checksum_line, download_of, with_mirror_names
from triadic.pipeline.download import download

BODY = b"1 2 3\n" * 1000


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(self.path)
        fault = self.server.faults.pop(0) if self.server.faults else None
        body = {"html": b"<!DOCTYPE html><p>Sign in", "changed": BODY[::-1]}.get(fault, BODY)
        body = self.server.labelled or body
        self.send_response(fault if isinstance(fault, int) else 200)
        self.send_header("Content-Length", str(len(body)))
        if fault == 429:
            self.send_header("Retry-After", self.server.retry_after)
        if fault == "mislabelled" or self.server.labelled:
            self.send_header("Content-Encoding", "gzip")
        self.end_headers()
        self.wfile.write(body[:100] if fault in ("cut", "stall") else body)
        if fault == "stall":
            self.server.closing.wait(20)

    def log_message(self, *_):
        pass


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.requests, server.faults, server.closing = [], [], threading.Event()
        server.labelled = None  # a body to send as compressed in transit
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.closing.set()
        server.shutdown()


@pytest.fixture
def file(server, tmp_path):
    return {
        "path": tmp_path / "data/x.gz",
        "published": "x.gz",
        "in_mirror": ["x.gz"],
        "sha256": hashlib.sha256(BODY).hexdigest(),
        "urls": [f"{server.url}/first/x.gz", f"{server.url}/second/x.gz"],
    }


CAUSES = {
    "cut": "cut short",
    "stall": "stalled",
    503: "HTTP 503",
    "html": "HTML page",
    "changed": "changed",
}


@pytest.mark.parametrize("fault", CAUSES)
def test_a_passing_fault_is_retried(server, file, fault):
    server.faults += [fault]
    download([file], None, retries=1, timeout=1)
    assert file["path"].read_bytes() == BODY and server.requests == ["/first/x.gz"] * 2


@pytest.mark.parametrize("fault", CAUSES)
def test_a_lasting_fault_is_refused_with_its_cause(server, file, fault):
    server.faults += [fault] * 2
    with pytest.raises(NotRunError, match=f"{CAUSES[fault]}.*TRIADIC_MIRROR"):
        download([file], None, retries=0, timeout=1)
    assert not list(file["path"].parent.iterdir())


@pytest.mark.parametrize(
    ("header", "wait", "second"),
    [("7", 7, "first"), (30, 30, "first"), ("3600", 120, "first"), ("soon", 0, "second")],
)
def test_retry_after_is_heeded(server, file, monkeypatch, header, wait, second):
    server.faults += [429]
    server.retry_after = (
        header if isinstance(header, str) else formatdate(time.time() + header, usegmt=True)
    )
    monkeypatch.setattr(time, "sleep", (waits := []).append)
    download([file], None, retries=1, timeout=5)
    assert sum(waits) == pytest.approx(wait, rel=0.3) and server.requests[1] == f"/{second}/x.gz"


def test_a_refusal_is_retried_no_more_often_than_asked(server, file):
    server.faults += [503] * 2
    download([file], None, retries=1, timeout=5)
    assert server.requests == ["/first/x.gz", "/first/x.gz", "/second/x.gz"]


def test_the_fallback_address(server, file):
    server.faults += [404, "mislabelled"]
    download([file], None, retries=3, timeout=5)
    assert server.requests == ["/first/x.gz", "/second/x.gz"] and file["path"].read_bytes() == BODY


@pytest.mark.parametrize("name", ["x.gz", "x.csv", "get?id=7"])
@pytest.mark.parametrize("wanted", [BODY, gzip.compress(BODY, mtime=0)], ids=["plain", "packed"])
@pytest.mark.parametrize("packed_on_the_way", [False, True])
def test_whichever_form_has_the_checksum_is_kept(server, file, name, wanted, packed_on_the_way):
    server.labelled = gzip.compress(wanted) if packed_on_the_way else wanted
    file |= {"urls": [f"{server.url}/{name}"], "sha256": hashlib.sha256(wanted).hexdigest()}
    download([file], None, retries=0, timeout=5)
    assert file["path"].read_bytes() == wanted


def test_with_a_mirror_nothing_else_is_contacted(server, file, tmp_path):
    (tmp_path / "x.gz").write_bytes(b"wrong")
    with pytest.raises(NotRunError, match="checksum"):
        download([file], str(tmp_path), retries=1, timeout=5)
    download([file], f"{server.url}/mirror/", retries=1, timeout=5)
    assert server.requests == ["/mirror/x.gz"]


def test_only_a_damaged_copy_is_fetched_again(server, file):
    for _ in range(2):
        download([file], None, retries=0, timeout=5)
    file["path"].write_bytes(b"damaged")
    download([file], None, retries=0, timeout=5)
    assert len(server.requests) == 2 and file["path"].read_bytes() == BODY


def test_a_link_to_another_file_is_replaced_and_that_file_is_not(server, file, tmp_path):
    (own := tmp_path / "own.gz").write_bytes(b"edited")
    file["path"].parent.mkdir()
    file["path"].symlink_to(own)
    download([file], None, retries=0, timeout=5)
    assert file["path"].read_bytes() == BODY and own.read_bytes() == b"edited"


def checksum(content):
    return hashlib.sha256(content).hexdigest()


def described(folder, *sources):
    """The files of these entries of a config."""
    files = [download_of(source, folder / "data") for source in sources]
    return [with_mirror_names(file, files) for file in files]


def test_a_mismatch_gives_both_checksums_whole(server, file):
    server.faults += ["changed"] * 2
    with pytest.raises(NotRunError, match=f"is {checksum(BODY[::-1])}, not {checksum(BODY)}"):
        download([file], None, retries=0, timeout=5)


def test_a_checksum_can_be_added_after_the_download(server, tmp_path, capsys):
    source = {"url": [f"{server.url}/x.csv"]}
    [record] = download(described(tmp_path, source), None, retries=0, timeout=5)
    assert record["sha256"] == checksum(BODY) and Path(record["path"]).read_bytes() == BODY
    source["sha256"] = re.findall(r"sha256: (\w+)", capsys.readouterr().err)[0]

    [record] = download(described(tmp_path, source), None, retries=0, timeout=5)
    assert Path(record["path"]).read_bytes() == BODY and len(server.requests) == 1
    assert "warning" not in capsys.readouterr().err

    source["sha256"] = checksum(b"another file")
    with pytest.raises(NotRunError, match="has changed"):
        download(described(tmp_path, source), None, retries=0, timeout=5)


def test_one_address_may_be_given_with_and_without_its_checksum(server, tmp_path):
    source = {"url": [f"{server.url}/x.xlsx"]}
    files = described(tmp_path, source, source | {"sha256": checksum(BODY)})
    download(files, None, retries=0, timeout=5)
    assert [Path(file["path"]).read_bytes() for file in files] == [BODY, BODY]


@pytest.mark.parametrize("fault", ["cut", "html", 404])
def test_without_a_checksum_a_plain_fault_is_still_refused(server, tmp_path, fault):
    server.faults += [fault]
    with pytest.raises(NotRunError, match=CAUSES.get(fault, "HTTP 404")):
        download(described(tmp_path, {"url": [f"{server.url}/x.csv"]}), None, retries=0, timeout=5)


@pytest.mark.parametrize("has_checksums", [True, False])
@pytest.mark.parametrize(
    "endings",
    [
        ("ties.csv/content", "people.csv/content"),
        ("get?id=1", "get?id=2"),
        ("Data.csv", "data.csv"),
        ("?id=1", "?id=2"),
        ("a/..", "b" * 300),
    ],
    ids=["the same end", "a query", "letter case", "no name", "no usable name"],
)
def test_a_mirror_can_hold_files_whose_addresses_end_alike(tmp_path, endings, has_checksums):
    contents = {f"https://example.org/{ending}": ending.encode() for ending in endings}
    sources = [
        {"url": [address]} | ({"sha256": checksum(content)} if has_checksums else {})
        for address, content in contents.items()
    ]
    files = described(tmp_path, *sources)
    (mirror := tmp_path / "mirror").mkdir()
    with pytest.raises(NotRunError) as refusal:
        download(files, str(mirror), retries=0, timeout=5)
    asked = dict(re.findall(r"(\S+) \(named (\S+)\)", str(refusal.value)))
    assert len({name.casefold() for name in asked.values()}) == 2
    for address, name in asked.items():
        (mirror / name).write_bytes(contents[address])
    download(files, str(mirror), retries=0, timeout=5)
    assert [Path(file["path"]).read_bytes() for file in files] == list(contents.values())


def test_a_shared_name_in_a_mirror_serves_only_the_file_with_its_checksum(tmp_path):
    (tmp_path / "content").write_bytes(BODY)
    checked, unchecked = described(
        tmp_path,
        {"url": ["https://example.org/1/content"], "sha256": checksum(BODY)},
        {"url": ["https://example.org/2/content"]},
    )
    download([checked], str(tmp_path), retries=0, timeout=5)
    assert (tmp_path / f"data/{checksum(BODY)[:8]}-content").read_bytes() == BODY
    with pytest.raises(NotRunError, match="no such file"):
        download([unchecked], str(tmp_path), retries=0, timeout=5)


def test_a_name_in_a_mirror_stays_good_when_the_checksum_is_added(tmp_path):
    first, second = ({"url": [f"https://example.org/{k}/content"]} for k in (1, 2))
    before, _ = described(tmp_path, first, second)
    (tmp_path / before["in_mirror"][0]).write_bytes(BODY)
    after, _ = described(tmp_path, first | {"sha256": checksum(BODY)}, second)
    download([after], str(tmp_path), retries=0, timeout=5)
    assert Path(after["path"]).read_bytes() == BODY
    assert checksum_line(before).startswith("not checked")
    assert checksum_line(after) == f"{checksum(BODY)}  content"


def test_a_files_address_is_its_whole_path(write, tmp_path):
    address = write(BODY, "día 1.csv").as_uri()
    [record] = download(described(tmp_path, {"url": [address]}), None, retries=0, timeout=5)
    assert record["sha256"] == checksum(BODY)
    with pytest.raises(NotRunError, match="starts with file:///"):
        mistyped = address.replace("file://", "file://folder")
        download(described(tmp_path, {"url": [mistyped]}), None, retries=0, timeout=5)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf<html>", "HTML page"),
        (b"<!-- gate\nway -->\n<!DOCTYPE html>", "HTML page"),
        (b'<?xml version="1.0"?>\n<html>', "HTML page"),
    ],
)
def test_what_is_no_data_is_refused_without_a_checksum_too(body, cause, file, tmp_path):
    (tmp_path / "x.gz").write_bytes(body)
    with pytest.raises(NotRunError, match=cause):
        download([file | {"sha256": None}], str(tmp_path), 0, 1)


def test_a_graph_in_xml_is_no_page(file, tmp_path):
    (tmp_path / "x.gz").write_bytes(b'<?xml version="1.0"?><!-- by hand --><gexf><!-- x --><html>')
    assert download([file | {"sha256": None}], str(tmp_path), 0, 1)[0]["sha256"]


@pytest.mark.skipif(bool(find_spec("socks")), reason="PySocks is installed")
def test_a_socks_proxy_is_named(server, file, monkeypatch):
    monkeypatch.setenv("no_proxy", "")
    monkeypatch.setenv("http_proxy", server.url.replace("http", "socks5"))
    with pytest.raises(NotRunError, match="pip install pysocks"):
        download([file], None, 0, 1)
