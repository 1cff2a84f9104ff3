"""How a shaft's ends, supports, bearing and length may be changed."""

import numpy as np

from ballscrew.core import lengths, supports, whirl
from ballscrew.core.arrays import NAN, FloatArray, Floats
from ballscrew.core.fields import Field
from ballscrew.core.inputs import Changes, Inputs
from ballscrew.core.rounding import round_up
from ballscrew.engine.advice.failing import (
    NO_SETTINGS,
    Failing,
    only,
)
from ballscrew.engine.cells import certain
from ballscrew.messages import Message
from ballscrew.messages.advice import Advise, Aside
from ballscrew.results import Figure


def stiffer_ends(failing: Failing) -> FloatArray:
    stiffer = np.array([Inputs.ends.code("fixed-supported"), Inputs.ends.code("fixed-fixed")], dtype=float)
    return stiffer[stiffer != failing.inputs.ends] if failing.found.ends != "fixed-fixed" else NO_SETTINGS


def ends_in_words(code: float) -> Message:
    ends = Inputs.ends.words[int(code)]
    bearings = Aside.thrust_bearings if ends == "fixed-fixed" else Aside.thrust_bearings__one
    return Advise.stiffer_ends(ends=ends).then(bearings())


def if_fixed_fixed(failing: Failing, figure: Figure) -> FloatArray:
    return only(figure) if failing.found.ends == "fixed-fixed" else NO_SETTINGS


def without(failing: Failing, field: Field, settings: FloatArray) -> dict[Field, Floats]:
    """The change that takes a field out of the request."""
    return {each: np.full_like(settings, NAN) for each in failing.given(field)}


def support_counts(failing: Failing) -> FloatArray:
    if failing.found.ends == "fixed-free":
        return NO_SETTINGS
    fewest = float(np.fmax(failing.inputs.screw_supports, 1))
    return np.arange(fewest, whirl.MOST_SCREW_SUPPORTS + 1, dtype=np.float64)


def supported(failing: Failing, counts: FloatArray) -> Changes:
    changes: dict[Field, Floats] = {Inputs.screw_supports: counts}
    if failing.inputs.free_length_mm < failing.inputs.stroke_mm:  # the span between the old supports
        changes |= without(failing, Inputs.free_length_mm, counts)
    return changes


def bearing_rating(failing: Failing) -> FloatArray:
    needed_n = round_up(only(failing.figures.required_bearing_dynamic_load_n))
    return np.fmax(needed_n, failing.inputs.bearing_dynamic_load_n)


def bearing_load_n(failing: Failing) -> float:
    needed_n = round_up(np.float64(certain(failing.found.of(supports.support_load).value)))
    return float(np.fmax(needed_n, failing.inputs.bearing_permissible_load_n))


def own_bearing(failing: Failing, ratings_n: FloatArray) -> Changes:
    return {
        Inputs.bearing_dynamic_load_n: ratings_n,
        Inputs.bearing_permissible_load_n: np.full_like(ratings_n, bearing_load_n(failing)),
        **without(failing, Inputs.support_unit, ratings_n),
    }


def shaft_lengths(failing: Failing) -> FloatArray:
    """Where the mounting gives a length that is too short. An ordered one is part of the variant."""
    found = failing.checks[lengths.shaft_length]
    # Bearings that we do not know fit for certain only in a multiple of the least room.
    more_mm = certain(found.inputs["machining_mm"]) * np.arange(3)
    needed_mm = 10 * np.ceil((only(found.value) + more_mm) / 10)
    return needed_mm[needed_mm > failing.inputs.overall_length_mm]
