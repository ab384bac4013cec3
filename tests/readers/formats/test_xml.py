import networkx as nx
from graphs import as_igraph, as_networkx, assert_same
from hypothesis import given, settings
from support import networks, ties

import triadic


def graphml(body, keys='<key id="w" for="edge" attr.name="weight" attr.type="int"/>'):
    return f"<graphml>{keys}\n{body}</graphml>"


def gexf(edges, graph="", keys=""):
    nodes = "".join(f'<node id="{node}"/>' for node in "abc")
    return (
        f'<gexf xmlns="http://www.gexf.net/1.3"><graph {graph}>{keys}<nodes>{nodes}</nodes>'
        f"<edges>{edges}</edges></graph></gexf>"
    )


def edge(a, b, more="", inside=""):
    return f'<edge id="0" source="{a}" target="{b}" {more}>{inside}</edge>'


PATH = f"<graph>{edge('a', 'b')}{edge('b', 'c')}</graph>"


@settings(max_examples=20)
@given(networks())
def test_what_others_write_reads_back(scratch, net):
    for save in (nx.write_graphml, nx.write_gexf):
        save(as_networkx(net), scratch)
        assert_same(triadic.read(scratch), net)
    as_igraph(net).write_graphml(str(scratch))
    assert_same(triadic.read(scratch), net, labelled=False)


def test_graphml_nesting_shared_ids_defaults_and_unknown_types(write):
    keys = (
        '<key id="w" attr.name="weight" for="edge" attr.type="long"><default>2</default></key>'
        '<key id="p" attr.name="pos" for="node" attr.type="vector_double"><default/></key>'
    )
    inner = f'<node id="g"><data key="p">1, 2</data><graph>{edge("x", "y") * 2}</graph></node>'
    net = triadic.read(write(graphml(f"<graph>{inner}{edge('g', 'x')}</graph>", keys)))
    assert ties(net) == {("x", "y"): 4, ("g", "x"): 2}
    assert net.attribute("pos").values() == ["1, 2", None, None]


def test_direction_per_edge(write):
    as_graphml = graphml(f"""<graph>{edge("a", "b", 'directed="true"')}{edge("b", "c")}</graph>""")
    as_gexf = gexf(edge("a", "b") + edge("b", "c", 'type="mutual"'), 'defaultedgetype="directed"')
    for path in (write(as_graphml, "1"), write(as_gexf, "2")):
        assert ties(triadic.read(path)) == {("a", "b"): 1, ("b", "c"): 1, ("c", "b"): 1}
        assert ties(triadic.read(path, directed=False)) == {("a", "b"): 1, ("b", "c"): 1}


def test_weights_per_slice_add_up_and_keep_their_times(write):
    keys = '<attributes class="edge"><attribute id="0" title="Weight" type="float"/></attributes>'
    values = '<attvalue for="0" value="3" start="1"/><attvalue for="0" value="4" timestamp="2"/>'
    edges = edge("a", "b", "", f"<attvalues>{values}</attvalues>")
    net = triadic.read(write(gexf(edges + edge("b", "c", 'weight="5" start="7"'), keys=keys)))
    assert ties(net) == {("a", "b"): 7, ("b", "c"): 5}
    assert (net.timed().time.tolist(), net.timed().count.tolist()) == ([1, 2, 7], [3, 4, 5])


def test_spells_count_unless_there_is_a_weight(write, capsys):
    spells = '<spells><spell start="1" end="2"/><spell start="4"/></spells>'
    edges = edge("a", "b", "", spells) + edge("b", "c", 'timestamps="&lt;[1, 2, 3]&gt;"')
    assert ties(triadic.read(write(gexf(edges)))) == {("a", "b"): 2, ("b", "c"): 3}
    assert "each spell counts once" in capsys.readouterr().err
    assert triadic.read(write(gexf(edges)), count="none").m == 2
    assert triadic.read(write(gexf(edge("a", "b", 'weight="9"', spells)))).m == 9
    assert "spells are not counted" in capsys.readouterr().err


def test_several_graphs(write, refusal):
    content = graphml(PATH + f'<graph id="late">{edge("x", "y") * 3}{edge("y", "z")}</graph>')
    assert "2 graphs: (1), (2) late. Pick" in refusal(content)
    assert [triadic.read(write(content), pick=pick).m for pick in (1, "late")] == [2, 4]
    assert "not one of them" in refusal(content, pick=3)


def test_entities_are_bounded(write, refusal):
    small = '<!DOCTYPE graphml [<!ENTITY n "a">]>' + graphml(PATH.replace('"a"', '"&n;"'))
    assert triadic.read(write(small)).nodes == ["a", "b", "c"]
    nested = '<!DOCTYPE graphml [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]>' + graphml("&b;")
    long = f'<!DOCTYPE graphml [<!ENTITY a "{"a" * 9000}">]>' + graphml("&a;" * 9000)
    assert "entity" in refusal(nested) and "entity" in refusal(long)


def test_refusals(refusal):
    nan = edge("a", "b", "", '<data key="w">nan</data>') + edge("b", "c")
    assert "line 2, edge 'a' to 'b': the count 'nan'" in refusal(graphml(f"<graph>{nan}</graph>"))
    assert "line 2: a hyperedge" in refusal(graphml("<graph><hyperedge/></graph>"))
    assert "line 2: <edge> has no target" in refusal(graphml('<graph><edge source="a"/></graph>'))
