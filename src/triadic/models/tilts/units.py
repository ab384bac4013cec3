"""Values without their unit.

A change of unit changes a value's last bits, even after it is scaled back. The fit of a tilt can
magnify those, and the order of the nodes hashes them. So both get values that are rounded.
"""

import numpy as np

from triadic.core.network import Array

GRID = 2.0**-24  # a power of two, so that the differences on it are exact


def scaled(values: Array) -> Array:
    """Over the largest of them. Zeros stay, since a covariate does not list those.

    >>> scaled(np.array([0, 0.1, 0.3])).tolist() == scaled(np.array([0, 100, 300])).tolist()
    True
    """
    largest = np.nanmax(np.abs(values), initial=0) or 1
    return (values / largest).astype(np.float32).astype(float)


def centred(numbers: Array) -> Array:
    """For numbers of which only the distances count, so that their origin and sign are free too.

    >>> age = np.array([20, 30, 70])
    >>> centred(age).tolist() == centred(2020 - age).tolist() == centred(12 * age).tolist()
    True
    """
    distinct = np.unique(numbers)
    middle = np.median(distinct)
    spread = np.median(np.abs(distinct - middle)) or 1
    places = np.round((numbers - middle) / spread / GRID) * GRID
    return max(places, 0.0 - places, key=lambda each: np.sort(each).tolist()) + 0.0
