"""Time one call on a saved network: timed.py NETWORK FUNCTION ARGUMENTS-AS-JSON.

It uses only the public interface, so that any release can run it.
"""

import json
import logging
import sys
import time
from typing import Any

import triadic


def ratios(network: Any, **arguments: Any) -> Any:
    fit = triadic.fit(network, **arguments)
    fit.ratios()
    return fit


if __name__ == "__main__":
    logging.getLogger("triadic").setLevel(logging.ERROR)
    function = ratios if sys.argv[2] == "ratios" else getattr(triadic, sys.argv[2])
    arguments = json.loads(sys.argv[3])
    # A small call first, which loads the kernels.
    small = {key: value for key, value in arguments.items() if key in ("model", "test")}
    function("docs/example/contacts.csv", **small | ({"test": 1} if "test" in small else {}))
    net = triadic.load(sys.argv[1])
    began = time.perf_counter()
    result = function(net, **arguments)
    seconds = time.perf_counter() - began
    fit = getattr(result, "fit", result)
    print(json.dumps({"seconds": seconds, "closure": fit.terms["closure"]["estimate"]}))
