import numpy as np
import pytest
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
