import zipfile

import numpy as np
import pandas as pd
from hypothesis import given, settings
from support import networks, ties

import triadic


@settings(max_examples=20)
@given(networks())
def test_the_zip_gives_all_nodes_and_their_attributes(scratch, net):
    edges = pd.DataFrame(np.transpose(net.edges())).to_csv(header=False, index=False)
    nodes = "".join(f'{i},{net.n - 1 - i},"array([0.1, 0.2])"\n' for i in range(net.n))
    with zipfile.ZipFile(scratch, "w") as archive:
        archive.writestr("edges.csv", f"# source, target, weight\n{edges}")
        archive.writestr("nodes.csv", f"# index, id, _pos\n{nodes}")
        archive.writestr("gprops.csv", "# prop_name, value\nname,example\n")
    found = triadic.read(scratch, directed=net.directed)
    assert (ties(found), found.n) == (ties(net), net.n)
    assert found.attribute("id").values() == [str(net.n - 1 - int(i)) for i in found.nodes]
