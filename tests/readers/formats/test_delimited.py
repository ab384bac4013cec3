import pytest
from forms import CLEAN, FORMS, TIES
from support import ties

import triadic
from triadic.readers.formats import delimited


@pytest.mark.parametrize("head", [1, 25, 40])
def test_the_quick_parser_agrees_with_the_careful_one(write, monkeypatch, head):
    monkeypatch.setattr(delimited, "HEAD", head)
    for form, content in FORMS.items():
        assert ties(triadic.read(write(content))) == TIES, form
    for wrong, words in ((",-12", "negative"), ("", "2 fields")):
        with pytest.raises(triadic.TriadicError, match=f"line 6: .*{words}"):
            triadic.read(write("# note\r\n" + CLEAN.replace(",12", wrong)))
