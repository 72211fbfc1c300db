"""Opens SED files with JetSeT, and gives the points that Data and ObsData end up with."""

import json
import sys
from pathlib import Path

from jetset.data_loader import Data, ObsData

FILE_COLUMNS = ["x", "y", "dy", "UL", "T_start", "T_stop"]
FIT_COLUMNS = ["nu_data", "nuFnu_data", "dnuFnu_data", "UL", "T_start", "T_stop"]


def rows(table, names: list[str]) -> list[list[float]]:
    return [list(row) for row in zip(*([float(value) for value in table[name]] for name in names))]


def count_selected(sed: ObsData) -> int:
    """The points that JetSeT finds when it goes through the data sets by name, as it does to draw them."""
    whole = sed.data
    total = 0
    for name in sed.get_data_sets():
        sed.filter_data_set(name, silent=True)
        total += len(sed.data)
        sed.data = whole
    return total


def read(text: str) -> dict:
    Path("sed.ecsv").write_text(text, encoding="utf-8")
    try:
        data = Data.from_file("sed.ecsv")
        sed = ObsData(data_table=data)
        data.save_file("saved.ecsv")
        return {
            "z": sed.z,
            "name": sed.obj_name or "",
            "data": rows(data.table, FILE_COLUMNS),
            "obsData": rows(sed.data, FIT_COLUMNS),
            "selected": count_selected(sed),
            "saved": Path("saved.ecsv").read_text(encoding="utf-8"),
        }
    except Exception as error:
        return {"refusal": repr(error)}


def main() -> None:
    answers = [read(text) for text in json.load(sys.stdin)]
    with open(sys.argv[1], "w", encoding="utf-8") as answer:
        json.dump(answers, answer)


main()
