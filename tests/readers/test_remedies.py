"""Every set of flags that a message offers is pasted, and must give the network that it means."""

import csv
import re
import shlex

import pytest
from click.testing import CliRunner

from triadic.cli.main import command

SWITCH = r"--(?:un)?directed\b"
VALUE = r"(?:'[^']*'|[.,](?= |$)|(?!(?:and|or|to|if)\b)[^\s';]*[^\s.,;'])"
FLAG = rf"(?:{SWITCH}|--[a-z-]+ {VALUE})"
OFFER = re.compile(rf"(?<!without )(?<!out ){FLAG}(?: {FLAG})*")
TRIANGLE = "a,b\nb,c\nc,a\n"

# The file, the first flags, and for each offer in turn the pairs with their counts. An offer that
# is for another kind of file is marked with None.
CASES = {
    "a count with zeros": (
        "from,to,met_on\na,b,2\nb,c,0\nc,a,3\nc,d,1\n",
        "",
        ["ab2 ac3 cd1", "ab1 ac1 cd1", None],
    ),
    "a count without zeros": (
        "from,to,calls\na,b,2\nb,c,1\n",
        "",
        ["ab2 bc1", "ab1 bc1", "ab1 bc1"],
    ),
    "a count for each direction": (
        "from,to,lent,owed\na,b,2,1\nb,c,0,4\nc,a,1,0\n",
        "",
        ["ab2 ac1", "ab1 bc4", "ab2 ba1 ca1 cb4", "ab1 ac1"],
    ),
    "two counts and no direction": (
        "from,to,lent,owed\na,b,2,1\nb,c,0,4\n",
        "--count lent,owed",
        ["ab2 ba1 cb4", "ab3 bc4"],
    ),
    "weights with zeros": (
        "from,to,weight\na,b,0.5\nb,c,0\nc,a,0.25\n",
        "",
        ["ab1 ac1", "ab50 ac25"],
    ),
    "weights in a matrix": (",a,b,c\na,0,.5,0\nb,.5,0,.1\nc,0,.1,0\n", "", ["ab50 bc10"]),
    "a negative count": ("from,to,n\na,b,2\nb,c,-3\nc,a,1\n", "", ["ab2 ac1"]),
    "signs": ("from,to,mood\na,b,1\nb,c,-1\nc,a,1\n", "", ["ab1 ac1", "ab1 ac1 bc1"]),
    "signs with zeros": (
        "from,to,mood\na,b,1\nb,c,-1\nc,a,1\nc,d,0\n",
        "",
        ["ab1 ac1", "ab1 ac1 bc1"],
    ),
    "Siena's code for missing": (
        ",a,b,c\na,0,1,9.0\nb,11,0,1\nc,1,0,0\n",
        "--directed --count siena",
        ["ab1 ba1 bc1 ca1"],
    ),
    "Unix times": ("from,to,x\na,b,1600000000\nb,c,1600000001\n", "", ["ab1 bc1", "ab1 bc1"]),
    "a tested column": ("from,to,x\na,b,2\nb,c,3\nc,a,1\n", "--where x>1", ["ab2 bc3", "ab1 bc1"]),
    "thousands": ("from;to;n\na;b;1.000\nb;c;2\n", "", ["ab1 bc2", "ab1000 bc2"]),
    "layers": ("from,to,layer\na,b,by mail\nb,c,by mail\nc,a,x\n", "", ["ab1 bc1"]),
    "all pairs": (
        "from,to,q\na,b,no\na,c,yes\na,d,no\nb,c,yes\nb,d,no\nc,d,no\n",
        "",
        ["ac1 bc1"],
    ),
    "attendance": (
        "person,event,attended\na,x,1\nb,x,1\nc,x,0\nb,y,1\nc,y,1\n",
        "--meetings event",
        ["ab1 bc1"],
    ),
    "a missing end": (f"from,to\n{TRIANGLE}a,NA\n", "", ["ab1 ac1 bc1"]),
    "a spreadsheet's error": (f"from,to\n{TRIANGLE}a,#REF!\n", "", ["ab1 ac1 bc1"]),
    "et al. in a row": (
        "author,paper\na,x\nb,x\net al.,x\nb,y\nc,y\n",
        "--meetings paper",
        ["ab1 bc1"],
    ),
    "lists": ("from,to\na,b;c\nb,c;a\nc,a\nc,b\n", "--directed", ["ab1 ac1 ba1 bc1 ca1 cb1", None]),
    "several targets": (
        "from,cc\na,b;c\nb,c\n",
        "--directed --split ; --source from --target cc",
        ["ab1 ac1 bc2"],
    ),
    "a survey": (
        "id,pal1,pal2\na,b,c\nb,c,\nc,a,b\n",
        "",
        ["ab1 ac1 bc1 ca1 cb1", None],
    ),
    "a survey in numbers": (
        "age,pupil,f1,f2,f3\n9,1,2,3,\n8,2,3,,\n9,3,1,2,4\n",
        "--count none",
        ["121 131 231 311 321 341"],
    ),
    "a survey with short rows": (
        "id,pal1,pal2,pal3\na,b\nb,c\nc,a,b,d\nd\n",
        "",
        ["ab1 bc1 ca1 cb1 cd1"],
    ),
    "a forgotten nomination": (
        "id,pal1,pal2\na,b,c\nb,c,\n",
        "--source id --target pal1",
        ["ab1 ac1 bc1"],
    ),
    "a bibliography": ("PT\tAU\tPY\nJ\ta; b\t2001\t\nJ\tb; c; a\t2002\t\n", "", ["ab2 ac1 bc1"]),
    "a header whose names come back": (
        "PT\tAU\tPD\nJ\ta; b\tPT\nJ\tb; c\tPD\n",
        "",
        [None, None, "ab1 bc1"],
    ),
    "authors between commas": ('Authors,Year\n"a, b",2001\n"b, c",2002\n', "", ["ab1 bc1"]),
    "numbered tags in columns": ("tag1,tag2,tag3\na,b\nb,c,d\na,c\n", "", ["ab1 ac1 bc1 bd1 cd1"]),
    "tags": ("a,b\nb,c,d\na,c\n", "", ["ab1 ac1 bc1 bd1 cd1"]),
    "numbered tags": ("1 2\n2 3 4\n1 3\n", "", ["121 131 231 241 341"]),
    "a header or an edge": ("x,y\na,b\nb,c\n", "", ["ab1 bc1", "ab1 bc1 xy1"]),
    "no header": ("1 2 3 x\n2 3 1 x\n3 1 2 x\n", "", ["121 131 231", "123 132 231"]),
    "two modes by name": ("author,paper\na,x\nb,x\nb,y\nc,y\n", "", ["ab1 bc1"]),
    "two modes, directed": ("from,to\na,x\nb,x\nb,y\nc,y\n", "--directed", ["ab1 bc1"]),
    "two numberings": (
        "1 1 1\n2 1 1\n2 2 1\n3 2 1\n4 2 1\n",
        "--columns i,j,n",
        ["121 231 241 341"],
    ),
    "people by meetings": (
        ",x,y,z,w\na,1,0,0,1\nb,1,1,0,0\nc,0,1,1,0\n",
        "",
        ["ab1 bc1", None],
    ),
    "memberships above 1": (",x,y\na,2,0\nb,1,1\nc,0,1\n", "--meetings columns", ["ab1 bc1"]),
    "an asymmetric matrix": (",a,b,c\na,0,1,0\nb,2,0,1\nc,0,0,0\n", "", ["ab1 ba2 bc1", "ab3 bc1"]),
    "a triangle of a matrix": (",a,b,c\na,0,1,0\nb,0,0,2\nc,0,0,0\n", "", ["ab1 bc2"]),
    "Siena's codes": (
        ",a,b,c\na,0,1,10\nb,11,0,1\nc,1,0,0\n",
        "--directed",
        ["ab1 ba1 bc1 ca1", "ab1 ac10 ba11 bc1 ca1"],
    ),
    "a mirror image": ("from,to\na,b\nb,a\nb,c\nc,b\n", "", ["ab2 bc2"]),
    "a directed mirror image": ("# Directed\na b\nb a\nb c\nc b\n", "", ["ab1 bc1"]),
    "a comment or a tag": (f"from,to\n{TRIANGLE}#d,a\n", "", ["ab1 ac1 bc1", "#da1 ab1 ac1 bc1"]),
    "two networks": (
        "*Network w1\n*Vertices 3\n*Edges\n1 2\n*Network w2\n*Vertices 3\n*Edges\n2 3\n",
        "",
        ["121", "121 231"],
    ),
    "two times": (
        "from,to,day,wave\na,b,1,2\nb,c,2,2\nc,a,3,1\n",
        "--until 2",
        ["ab1 bc1"],
    ),
    "day and month": (
        "from,to,date\na,b,01/02/2020\nb,c,02/02/2020\nc,a,03/02/2020\n",
        "--until 2020-02",
        ["ab1 ac1 bc1", "ab1 bc1"],
    ),
}


def wsp(path, flags):
    return CliRunner().invoke(command, ["wsp", str(path), *flags])


def pairs(done):
    assert done.exit_code == 0, done.exception
    rows = csv.DictReader(done.stdout.splitlines())
    tied = (row["source"] + row["target"] + row["count"] for row in rows if row["count"] != "0")
    return " ".join(sorted(tied))


@pytest.mark.parametrize("case", CASES)
def test_the_offered_flags_work(write, case):
    text, flags, networks = CASES[case]
    path, given = write(text), shlex.split(flags)
    first = wsp(path, given)
    warnings = re.findall(r"warning: .*--.*", first.stderr)
    said = str(first.exception or warnings[-1])
    offers = OFFER.findall(said)
    assert len(offers) == len(networks), said
    if "without --directed" in said:
        given.remove("--directed")
    for offer, right in zip(offers, networks, strict=True):
        if right is not None:
            assert pairs(wsp(path, [*given, *shlex.split(offer)])) == right, offer


@pytest.mark.parametrize("first", ["explain", "fit --test 19"])
def test_the_advice_for_a_network_without_triangles_works(write, first):
    path = str(write("from,to,n\na,b,3\nb,c,1\nc,d,2\nd,e,4\ne,f,1\n"))
    said = str(CliRunner().invoke(command, [*first.split(), path]).exception)
    name, flags = re.search(r"run triadic (\w+) with (--\w+ \w+)", said).groups()
    done = CliRunner().invoke(command, [name, path, *flags.split()])
    assert done.exit_code == 0 and "6 nodes, 11 edges" in done.stdout
