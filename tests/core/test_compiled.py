import sys

from support import run

KERNELS = """
from {home} import Pair
from triadic.core.compiled import kernel

@kernel
def total(pair):
    return pair.a + pair.b

print(total(Pair(1, 2)))
"""


def test_a_cached_kernel_survives_an_upgrade_that_moves_a_class(tmp_path):
    for home in ("before", "after"):
        classes = tmp_path / f"{home}.py"
        classes.write_text("from collections import namedtuple\nPair = namedtuple('Pair', 'a b')")
        (tmp_path / "kernels.py").write_text(KERNELS.format(home=home))
        done = run(sys.executable, "-c", "import kernels", cwd=tmp_path)
        assert done.stdout == "3\n", done.stderr
        classes.unlink()
