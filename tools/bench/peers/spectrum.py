"""Times one JetSeT spectrum, once for each thread count."""

import json
import math
import sys
import time

import jetset
import numpy
from jets import build_jet

CALLS = 60


def time_spectrum(task: dict, threads: int) -> dict:
    """The best of the calls. Only the spectrum is timed, and not the setting of its parameters."""
    jet = build_jet(task["jet"])
    jet.set_num_c_threads(threads)
    nu = numpy.array(task["nu"], dtype=float)
    best = math.inf
    for call in range(CALLS):
        for i, (name, value) in enumerate(task["values"].items()):
            getattr(jet.parameters, name).val = value * (1 + 0.01 * math.sin(call + i))
        began = time.perf_counter()
        jet.eval(nu=nu, get_model=True)
        best = min(best, time.perf_counter() - began)
    return {"threads": threads, "seconds": best}


task = json.load(sys.stdin)
with open(sys.argv[1], "w", encoding="utf-8") as answer:
    json.dump({"version": jetset.__version__, "runs": [time_spectrum(task, n) for n in task["threads"]]}, answer)
