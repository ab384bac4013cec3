"""The names of the nulls that closure is tested against.

The code of each is in the file of that name in `inference/nulls/`, and what is said of it in
`views/sentences/nulls.py`.
"""

from typing import Literal, get_args

NullName = Literal["terms", "groups", "space"]  # each holds more than the one before it
NULLS: tuple[str, ...] = get_args(NullName)
DEFAULT_RESAMPLES = 199  # for each
