"""Figures that stand beside the editions, read straight from their files."""

import csv
from functools import cache
from importlib.resources import files


@cache
def _rows(name):
    text = (files("ballscrew.catalogue.accessories") / "data" / f"{name}.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


@cache
def printed_drag_nm(part_id):
    """The least and the most drag of the preload, where the maker prints it."""
    for row in _rows("preload_bands"):
        if row["most_drag_nm"] and part_id == f"{row['maker']}:{row['model']}":
            most_nm = float(row["most_drag_nm"])
            return float(row["least_drag_nm"] or most_nm / 4), most_nm
    return None


def longest_shaft_mm(screw):
    if screw.edition.maker == "NBS" and screw.offer.length_assumed:
        return _thks_longest_mm(screw.offer.manufacture, screw.part.nominal_diameter_mm, screw.grade.number)
    return screw.offer.max_length_mm


@cache
def _thks_longest_mm(manufacture, diameter_mm, grade):
    """Of two sizes or grades that are equally near, the one with the shorter shaft."""
    return min(
        (
            abs(float(row["nominal_diameter_mm"]) - diameter_mm),
            abs(float(row["grade"]) - grade),
            float(row["max_length_mm"]),
        )
        for row in _rows("length_limits")
        if row["manufacture"] == manufacture
    )[-1]
