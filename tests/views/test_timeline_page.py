import numpy as np
import pandas as pd
import pytest

import triadic
from triadic.core.files import write_not_run
from triadic.views.pages import page
from triadic.views.pages.timeline import dataset_blocks


@pytest.mark.slow
def test_the_report_shows_each_timeline_or_why_it_is_missing(tmp_path):
    ends = np.random.default_rng(1).integers([20, 20, 3], size=(300, 3))
    result = triadic.timeline(pd.DataFrame(ends, columns=["from", "to", "wave"]))
    result.save(tmp_path / "timelines/calls.json")
    write_not_run(tmp_path / "timelines/mail.json", "The download failed.")
    answer, _, table, missing = dataset_blocks(tmp_path, {"calls": "<Calls>", "mail": "Mail"})
    assert answer.content.startswith("<Calls>: No power to tell")
    assert "&lt;Calls&gt;: Lagged model" in page.rendered("", {"": [table]})
    assert (missing.kind, missing.content) == ("alert", "Mail: Not run. The download failed.")
