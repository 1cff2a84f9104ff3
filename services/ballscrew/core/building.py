"""Builds the `Inputs` of one request, or of many side by side."""

import math
from collections.abc import Hashable, Mapping, Sequence
from typing import TypeAlias

import numpy as np

from ballscrew.core.arrays import Floats
from ballscrew.core.fields import Columns, Field
from ballscrew.core.inputs import Inputs, TorqueCurve
from ballscrew.core.work import WORKS, Cycle

Entry: TypeAlias = dict[str, int | float]  # a move, a row of a spectrum or a point of a curve
Value: TypeAlias = bool | int | float | str | list[Entry]
Values: TypeAlias = Mapping[str, Value]  # one application's fields and lists, by their last names

FIELDS = Inputs.fields() | Cycle.fields()
_GROUPS: tuple[type[Columns], ...] = (*WORKS, TorqueCurve)
LISTS = {group.list_name: group.fields() for group in _GROUPS if group.list_name}


def shape_of(values: Values) -> Hashable:
    """Equal for applications that can stand side by side: the same torque curve, and lists as long."""
    if values.keys().isdisjoint(LISTS):
        return None
    return tuple(len(_entries(values, name)) for name in LISTS), repr(values.get(TorqueCurve.list_name))


def longest_list(values: Values) -> int:
    return max(len(_entries(values, work.list_name)) if work.list_name else 2 for work in WORKS)


def inputs_of(applications: Sequence[Values]) -> Inputs:
    """A row for each application. A single one gives scalars, which compute fastest."""
    first, is_single, columns = applications[0], len(applications) == 1, dict[Field, Floats]()
    for name in first if is_single else set[str]().union(*applications):
        field = FIELDS.get(name)
        if field is None:
            columns |= _matrices([first] if name == TorqueCurve.list_name else applications, name)
        elif is_single:
            value = first[name]
            columns[field] = np.float64(value if isinstance(value, (int, float)) else field.codes[value])
        else:
            values = [each.get(name, math.nan) for each in applications]
            columns[field] = np.array(
                list(map(field.codes.get, values, values)) if field.codes else values, dtype=float
            )
    return Inputs(columns)


def _matrices(applications: Sequence[Values], list_name: str) -> dict[Field, Floats]:
    """For each field that some entry gives, a matrix of entries by rows."""
    entries = [entry for values in applications for entry in _entries(values, list_name)]
    matrices: dict[Field, Floats] = {}
    for name in set[str]().union(*entries):
        cells = np.array([entry.get(name, math.nan) for entry in entries], dtype=float)
        matrices[LISTS[list_name][name]] = cells.reshape(len(applications), -1).T
    return matrices


def _entries(values: Values, list_name: str) -> list[Entry]:
    entries = values.get(list_name)
    return entries if isinstance(entries, list) else []
