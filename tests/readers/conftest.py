"""Having this file here also lets the tests in the folders below import `forms` and `graphs`."""

import pytest

import triadic


@pytest.fixture(scope="session")
def scratch(tmp_path_factory):
    """A path that the examples of a property test overwrite."""
    return tmp_path_factory.mktemp("readers") / "network"


@pytest.fixture
def refusal(write):
    def message(content, **options):
        with pytest.raises(triadic.TriadicError) as caught:
            triadic.read(write(content), **options)
        assert "edges.csv" in str(caught.value) and len(str(caught.value)) < 600
        return str(caught.value)

    return message
