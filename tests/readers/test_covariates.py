import numpy as np
import pytest
import rdata
from forms import CLEAN

import triadic


def test_a_covariate_is_matched_by_id(write):
    near = write("source,target,km\nZoë,NA,-1.5\n7,007,2\n7,stranger,9\n", "km.csv")
    fit = triadic.fit(write(CLEAN), closure=None, covariates={"km": near})
    order = fit.network.nodes.index
    values = fit.network.covariates["km"].dense(0, 4)
    assert values[order("NA"), order("Zoë")] == -1.5 and np.abs(values).sum() == 7
    with pytest.raises(triadic.TriadicError, match="two values"):
        triadic.fit(write(CLEAN), covariates={"km": write("i,j,value\n7,NA,1\nNA,7,2\n", "km.csv")})


def test_a_covariate_is_picked_from_an_r_file(tmp_path):
    counts, far = np.random.default_rng(0).integers(0, 5, (2, 6, 6)) * (1.0 - np.eye(6))
    study = {"Y": counts, "X": np.dstack([0 * far, far])}
    rdata.write_rda(path := tmp_path / "study.RData", {"study": study, "other": counts})

    def fit(pick):
        given = {"km": f"{path}{pick}"}
        return triadic.fit(counts, directed=True, closure=None, covariates=given, robust=False)

    assert (fit(":study/X/2").network.covariates["km"].dense(0, 6) == far).all()
    for pick, words in (("", "study.RData:1"), (":study/X/all", "one table is needed")):
        with pytest.raises(triadic.TriadicError, match=words):
            fit(pick)
