"""One small network, in the forms that the readers' tests share."""

import bz2
import gzip
import io
import zipfile

import networkx as nx
import numpy as np
import pandas as pd

TIES = {("007", "NA"): 3, ("007", "Zoë"): 1, ("NA", "Zoë"): 2, ("7", "Zoë"): 12, ("007", "7"): 1}
BODY = "".join(f"{a},{b},{count}\n" for (a, b), count in TIES.items())
CLEAN = f"source,target,count\n{BODY}"
FRAME = pd.DataFrame(
    [(*pair, count) for pair, count in TIES.items()], columns=["source", "target", "count"]
)
GRAPH = nx.from_pandas_edgelist(FRAME, edge_attr="count")
MATRIX = nx.to_pandas_adjacency(GRAPH, weight="count")


def written(save):
    save(stream := io.BytesIO())
    return stream.getvalue()


def zipped(stream):
    with zipfile.ZipFile(stream, "w") as archive:
        archive.writestr("data/edges.csv", CLEAN)
        archive.writestr("__MACOSX/data/._edges.csv", "x")


FORMS = {
    "clean": CLEAN,
    **{code: CLEAN.encode(code) for code in ("utf-8-sig", "utf-16", "utf-16-le", "cp1252")},
    "decomposed accent": CLEAN.replace("ë", "e\u0308", 1),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    **{
        f"delimiter {mark!r}": CLEAN.replace(",", mark)
        for mark in ("\t", " ", ";", "|", "   ", " , ", " \t")
    },
    "decimal comma": CLEAN.replace(",", ";").replace("3\n", "3,0\n"),
    "decimal comma and spaces": BODY.replace(",", " ").replace("\n", ",0\n"),
    "decimal point": CLEAN.replace("3\n", "3.0\n"),
    "comments": f"# a note, with, commas\n% more\n{CLEAN}# end\n",
    "commented header": f"# source,target,count\n{BODY}",
    "title": f"Contacts, spring\n\n{CLEAN}",
    "padded title": f"Contacts,,\n,,\n{CLEAN},,\n\n",
    "title and no header": f"Contacts\n{BODY}",
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "pandas index": FRAME.to_csv(),
    "pandas without names": FRAME.set_axis(range(3), axis=1).to_csv(),
    "R row names": '"source" "target" "count"\n' + FRAME.to_csv(sep=" ", header=False, quoting=1),
    "other names": f" FROM ,To,Weight\n{BODY}",
    "other order": FRAME[["count", "target", "source"]].to_csv(index=False),
    "joined files": CLEAN.replace("NA,Zoë", "source,target,count\nNA,Zoë"),
    "no header": BODY,
    "R's stand-in names": f"V1,V2,V3\n{BODY}",
    "matrix from R": MATRIX.set_axis(["V1", "V2", "V3", "V4"], axis=1).to_csv(),
    "matrix without column labels": MATRIX.to_csv(header=False),
    "events": "time,i,j\n"
    + "".join(f"{t},{a},{b}\n" for (a, b), n in TIES.items() for t in range(n)),
    "events without header": "".join(
        f"{90 + t} {a} {b}\n" for (a, b), n in TIES.items() for t in range(n)
    ),
    "mirrored": CLEAN + "".join(f"{b},{a},{count}\n" for (a, b), count in TIES.items()),
    "matrix": MATRIX.to_csv(),
    "matrix in another order": MATRIX.iloc[::-1].to_csv(),
    "matrix without row labels": MATRIX.to_csv(index=False),
    "matrix triangle": MATRIX.where(np.tri(4, k=-1, dtype=bool)).to_csv(),
    "gzip": gzip.compress(CLEAN.encode()),
    "bz2": bz2.compress(CLEAN.encode()),
    "zip": written(zipped),
    "parquet": written(FRAME.to_parquet),
    "xlsx": written(lambda stream: FRAME.to_excel(stream, startrow=2, startcol=1)),
    "graphml": written(lambda stream: nx.write_graphml(GRAPH, stream)),
    "graphml as utf-16": written(lambda stream: nx.write_graphml(GRAPH, stream))
    .decode()
    .encode("utf-16"),
    "gexf": gzip.compress(written(lambda stream: nx.write_gexf(GRAPH, stream))),
}
