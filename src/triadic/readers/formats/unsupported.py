"""Formats that we know but do not read. Each is named, with the way out."""

import re

from triadic.readers.formats.common.xml_tree import root_tag
from triadic.readers.opening.files import File

BY_BYTES = {
    rb"\xd0\xcf\x11\xe0": "an old or locked Excel file. Save it as .xlsx or CSV",
    rb"MATLAB 7\.3 MAT-file": "a MATLAB file of version 7.3. Save it again with the option -v7",
    rb"\x89HDF\r\n": "an HDF5 file. Export the table as CSV or Parquet",
    rb"\x93NUMPY": "a NumPy array. Give triadic.read what numpy.load returns, or use savetxt",
    rb"\x80[\x02-\x05]": "a Python pickle. Load it yourself, and give triadic.read the object",
    rb"ARROW1\0\0|FEA1\0": "a Feather file. Save it as Parquet",
    rb"SQLite format 3\0": "an SQLite database. Export the table as CSV",
    rb"\$FL[23]@": "an SPSS file. Save it as CSV or in Stata's format",
    rb"\0{12}\xc2\xea\x81\x60": "a SAS file. Export it as CSV",
    rb"\xe2\x9b\xbe gt": "a graph-tool file. Save it as GraphML, or download the CSV form",
    rb"\x28\xb5\x2f\xfd": "packed with Zstandard. Unpack it with unzstd",
    rb"7z\xbc\xaf|Rar!\x1a": "a 7z or RAR archive. Unpack it",
    rb"%PDF-": "a PDF, not data. Give the table as CSV",
}
MULTINET = (
    r"(--.*\s+)*+#(type\s+multi(plex|layer)|version\s+[\d.]+\s+#|layers\s*\n.*,\s*(un)?directed"
    r"|(actor|node|vertex|edge) attributes\s*\n|actors\s*\n(?s:.*)\n#edges\s)"
)
BY_TEXT = {
    r"<!doctype html|<html": "a web page, not data. Download the raw file",
    r"version https://git-lfs": "a Git LFS pointer, not the data. Run git lfs pull",
    r"(strict\s+)?(di)?graph\b[^\n,;\[{]{0,200}\n?\{": "Graphviz DOT. Convert it with gv2gml",
    r"fn .*(web of (science|knowledge)|\nvr \d)": "Web of Science's tagged text. Export it "
    "tab-delimited, and give --meetings rows --source AU --split ';'",
    r"ty  - \w|pmid- \d": "a bibliography in RIS or PubMed's format. Export it as CSV",
    r"(%.*\s+)*+(scopus\s.*\s+)?@[a-z]+\s*\{": "a bibliography in BibTeX. Export it as CSV",
    MULTINET: "multinet's format. In R, export edges_ml(net) with write.csv",
    r"nodedef>": "a GDF file. Open it in Gephi, and export GEXF",
    r"\*(node|tie) (data|properties)": "a NetDraw VNA file. Save it from NetDraw in Pajek's format",
    r"\(tlp ": "a Tulip file. Export it as GML",
    r"(#[^\n]*\n\s*)*+leda\.graph": "a LEDA graph. Convert it with networkx's read_leda",
    r"(c\b[^\n]*\n\s*)*+p (edge|col|sp|max|min) +\d+ +\d+": "DIMACS. Keep its edges as a list",
}
OTHER_XML = "XML, but neither GraphML nor GEXF. Export one of those, or an edge list"
BY_MEMBER = {
    "mimetype": "an OpenDocument file. Save it as .xlsx or CSV",
    "xl/workbook.bin": "a binary Excel file. Save it as .xlsx or CSV",
    "format.npy": "a SciPy matrix. Give triadic.read what load_npz returns, or use mmwrite",
}


def refuse(file: File) -> None:
    """For a file that no format has recognised."""
    known = [
        *(what for magic, what in BY_BYTES.items() if re.match(magic, file.data)),
        *(what for start, what in BY_TEXT.items() if re.match(start, file.opening)),
        *([OTHER_XML] if root_tag(file) is not None else []),
        *(what for member, what in BY_MEMBER.items() if member in file.members),
    ]
    if known:
        raise file.error(1, f"{known[0]}.")
