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


def test_compiling_is_announced_once_and_cached_code_needs_no_compiler(tmp_path):
    (tmp_path / "pair.py").write_text(
        "from collections import namedtuple\nPair = namedtuple('Pair', 'a b')"
    )
    (tmp_path / "kernels.py").write_text(KERNELS.format(home="pair"))
    code = "import kernels, sys; print('numba.np.linalg' in sys.modules)"
    first, second = (run(sys.executable, "-c", code, cwd=tmp_path) for _ in range(2))
    assert (first.stdout, first.stderr.count("Compiling")) == ("3\nTrue\n", 1)
    assert (second.stdout, second.stderr) == ("3\nFalse\n", "")


def test_tables_need_no_numba():
    code = "import sys, triadic.api, triadic.replication.tables; print('numba' in sys.modules)"
    assert run(sys.executable, "-c", code).stdout == "False\n"
