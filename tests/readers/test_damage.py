import random

import pytest
from forms import FORMS

import triadic

SAMPLES = {
    "events": "t,i,j\n31/01/2020 14:05 +0100,a,b\n1 Feb 2020 2:05 pm CET,b,c\n",
    "gephi": 'Source,Target,timeset,Weight\na,b,"<[1, 2]>","<[1, 2.0]; [2, 1.0]>"\nb,c,<[3]>,1\n',
    "konect": "% bip positive\n% 4 3 2\n1 1 1 5\n2 1 1 5\n3 2 2 6\n1 2 1 6\n",
    "snap": "# Directed graph: x\n# Nodes: 4 Edges: 2\n# FromNodeId\tToNodeId\n0\t1\n1\t2\n",
    "mtx": "%%MatrixMarket matrix coordinate integer symmetric\n4 4 2\n2 1 3\n3 2 1\n",
    "mtx array": "%%MatrixMarket matrix array real symmetric\n3 3\n0\n1\n2\n0\n3\n0\n",
    "pajek": '*Network n\n*Vertices 3\n1 "a"\n*Arcs :1 "x"\n1 2 3\n*Edgeslist :1\n2 1 3\n'
    "*Partition p\n*Vertices 3\n1\n1\n2\n",
    "pajek matrix": "*Vertices 5 3\n*Matrix\n1 1\n1 0\n0 1\n",
    "dl": "dl n=3 format=lowerhalf diagonal absent\nlabels:\na b c\ndata:\n1\n2 3\n",
    "dl embedded": "dl n=3 labels embedded\ndata:\na b c\na 0 1 2\nb 1 0 0\nc 0 1 0\n",
    "dl list": "dl n=3 nm=1 format=edgelist1\nlabels embedded:\ndata:\na b 2\nb c\n",
    "gml": 'graph [ directed 1 node [ id 1 label "a" ] node [ id 2 ] node [ id 3 ]\n'
    "edge [ source 1 target 2 value 2 ] ]",
    "json": '{"directed": true, "nodes": [{"id": 1, "x": 2}, {"id": 2}, {"id": "c"}], '
    '"links": [{"source": 1, "target": 2, "weight": 3}]}',
    "graphml": FORMS["graphml"],
    "gexf": '<gexf><graph><edges><edge source="a" target="b"><spells><spell start="1"/></spells>'
    '</edge><edge source="b" target="c" type="directed"><attvalues>'
    '<attvalue for="weight" value="2" start="1"/></attvalues></edge></edges></graph></gexf>',
    "matrix": FORMS["matrix"],
    "zip": FORMS["zip"],
}
PIECES = [b"", b"0", b"-1", b"9" * 30, b"1e999", b"nan", b"\xff", b"\0", "²".encode()]
PIECES += [bytes([mark]) for mark in b'\n\r "[]{}<>*:,#%=!']


def damaged(sample, rng):
    data = sample if isinstance(sample, bytes) else sample.encode()
    for _ in range(rng.randint(1, 3)):
        start, other = rng.randrange(len(data) + 1), rng.randrange(len(data) + 1)
        piece = rng.choice([rng.choice(PIECES), data[other : other + rng.randint(1, 20)]])
        data = data[:start] + piece + data[start + rng.choice([0, 1, 1, 4, 20, 999]) :]
    return data


@pytest.mark.slow
@pytest.mark.parametrize("kind", SAMPLES)
def test_a_damaged_file_is_read_or_refused_briefly(write, kind):
    assert triadic.read(write(SAMPLES[kind])).m > 0
    rng = random.Random(kind)
    for _ in range(60):
        try:
            net = triadic.read(write(damaged(SAMPLES[kind], rng)))
        except triadic.TriadicError as error:
            assert "edges.csv" in str(error) and len(str(error)) < 600
        else:
            assert net.events is None or net.events.count.sum() == net.m
