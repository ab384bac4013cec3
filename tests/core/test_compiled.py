import json
import sys

import numpy as np
import pytest
from support import run

KERNELS = """
from {home} import Pair
from triadic.core.compiled import kernel

@kernel
def total(pair):
    return pair.a + pair.b

print(total(Pair(1, 2)))
"""


@pytest.mark.slow
def test_a_cached_kernel_survives_an_upgrade_that_moves_a_class(tmp_path):
    for home in ("before", "after"):
        classes = tmp_path / f"{home}.py"
        classes.write_text("from collections import namedtuple\nPair = namedtuple('Pair', 'a b')")
        (tmp_path / "kernels.py").write_text(KERNELS.format(home=home))
        done = run(sys.executable, "-c", "import kernels", cwd=tmp_path)
        assert done.stdout == "3\n", done.stderr
        classes.unlink()


@pytest.mark.slow
def test_compiling_is_announced_once_and_cached(tmp_path):
    code = "from triadic import Network; print(Network.from_edges(3, [0], [1], [2]).m)"
    first, second = (run(sys.executable, "-c", code, NUMBA_CACHE_DIR=str(tmp_path)) for _ in "12")
    assert (first.stdout, first.stderr.count("Compiling")) == ("2\n", 1)
    assert (second.stdout, second.stderr) == ("2\n", "")


EVERY_KERNEL = """
import json, os, numpy as np, pandas as pd, triadic
from triadic.inference import swaps
from triadic.statistics import twopaths

if os.environ.get("NUMBA_DISABLE_JIT"):  # take the paths of large networks too
    swaps.CACHED_STUBS = twopaths.CACHED_NODES = 0
rng = np.random.default_rng(1)
calls = pd.DataFrame(rng.integers(12, size=(150, 3)), columns=["from", "to", "wave"])
calls["wave"] %= 3
nodes = {"age": dict(enumerate(rng.integers(3, size=12).tolist()))}
tested = dict(nodes=nodes, test=2, steps=3, seed=1)
results = [
    triadic.fit(calls, directed=True, match="age", reciprocity=True, **tested),
    triadic.fit(calls, model="ergm", absdiff="age", **tested),
    triadic.fit(calls, likelihood="wallenius"),
    triadic.fit(rng.random((12, 20)) < 0.25, meetings="columns", test=2, steps=3, seed=1),
    triadic.timeline(calls, 1, test=1, steps=1, seed=1),
]
numbers = [[r.terms["closure"]["estimate"], r.test and r.test.null_mean or 0] for r in results]
print(json.dumps([*numbers, [triadic.shared_partners(calls).sum().item(), 0]]))
"""


@pytest.mark.slow
def test_the_kernels_give_the_same_in_plain_python():
    def numbers(**environment):
        done = run(sys.executable, "-W", "error::RuntimeWarning", "-c", EVERY_KERNEL, **environment)
        assert done.returncode == 0, done.stderr
        return json.loads(done.stdout)

    assert np.allclose(numbers(NUMBA_DISABLE_JIT="1"), numbers(), rtol=1e-6)


@pytest.mark.slow
def test_tables_need_no_numba():
    code = "import sys, triadic.api.fits, triadic.replication.tables\n"
    code += "print('numba' in sys.modules)"
    assert run(sys.executable, "-c", code).stdout == "False\n"
