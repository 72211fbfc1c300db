"""Runs and times JetSeT's least-squares fit of one jet, once for each thread count."""

import json
import sys
import time

import jetset
from jets import build_jet
from jetset.data_loader import Data, ObsData
from jetset.minimizer import ModelMinimizer
from jetset.model_manager import FitModel


def time_fit(task: dict, threads: int) -> dict:
    sed = ObsData(data_table=Data.from_file(task["data"]))
    sed.group_data(bin_width=task["bin"])
    sed.add_systematics(task["systematics"], [1e6, 1e29])
    jet = build_jet(task["jet"])
    jet.set_num_c_threads(threads)
    model = FitModel(jet=jet, name="peer")
    minimiser = ModelMinimizer("lsb")
    began = time.perf_counter()
    result = minimiser.fit(model, sed, *task["range"], fitname="peer", silent=True, repeat=1)
    seconds = time.perf_counter() - began
    return {
        "threads": threads,
        "seconds": seconds,
        "chi2": float(result.chisq),
        "evaluations": int(minimiser.minimizer.calls),
        "values": {parameter.name: float(parameter.val) for parameter in minimiser.fit_par_free},
    }


def main() -> None:
    task = json.load(sys.stdin)
    runs = [time_fit(task, threads) for threads in task["threads"]]
    with open(sys.argv[1], "w", encoding="utf-8") as answer:
        json.dump({"version": jetset.__version__, "runs": runs}, answer)


main()
