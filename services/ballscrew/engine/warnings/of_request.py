"""The warnings that hold whichever screw is taken."""

from collections.abc import Iterable, Iterator

import numpy as np

from ballscrew.core.arrays import rows_where
from ballscrew.core.fields import Field
from ballscrew.core.inputs import Inputs
from ballscrew.core.load import Load
from ballscrew.core.phases import total
from ballscrew.core.profile import Assumed
from ballscrew.core.work import Profile, Spectrum
from ballscrew.engine.assumptions import OF_PROFILE
from ballscrew.engine.notes import note
from ballscrew.engine.requests import Request
from ballscrew.messages.warnings import Warn
from ballscrew.results import Note
from ballscrew.schemas.application import pointer_to

_COLD_C = -20
_ONE_WAY_PERCENT = 80
_NEEDS: dict[Field, Field] = {
    Inputs.resolution_mm: Inputs.pulses_per_rev,
    Inputs.max_pulse_rate_hz: Inputs.pulses_per_rev,
    Inputs.max_inertia_ratio: Inputs.motor_inertia_kg_m2,
    Inputs.belt_force_n: Inputs.belt_overhang_mm,
    Inputs.pitching_arcsec: Inputs.abbe_offset_mm,
}
# What a file's reader assumed and that no range bounds. Rounded corners and smoothing move a life by a few %.
_GUESSES: dict[Assumed, Warn] = {
    **dict.fromkeys(("no_process_force", "units", "home", "conflict"), Warn.profile_guess),
    **dict.fromkeys(("diameters", "offsets", "skipped", "ramps", "logged_axis"), Warn.profile_guess__lesser),
}


def of_request(request: Request, load: Load) -> Iterator[Note]:
    inputs, work, given = load.inputs, load.work, request.given
    peaks_mm_s = load.phases.lowered_speeds_mm_s[:, 0]
    if isinstance(moves := given.get("moves"), list):
        peaks_mm_s = peaks_mm_s[: len(moves)]  # an assumed return is asked for no speed
    if short := rows_where(~np.isnan(peaks_mm_s)).tolist():
        peak_mm_s = float(f"{peaks_mm_s[short[0]]:.6g}")
        message = Warn.speed_not_reached(speed_mm_s=peak_mm_s)
        if work.list_name and len(short) > 1:
            message = message.then(Warn.speed_not_reached__more(count=len(short) - 1))
        yield note(pointer_to(type(work).speed_mm_s, short[0]), peak_mm_s, message)
    if isinstance(work, Profile) and load.distance_mm:
        onward = abs(float(total(load.motion.direction * load.motion.distance_mm) / load.distance_mm))
        if (percent := round(50 + 50 * onward)) >= _ONE_WAY_PERCENT:
            yield note("/application/profile", percent, Warn.one_way_profile(share_percent=percent))
    yield from profile_guesses(request.assumed_in_profile)
    for field, needed in _NEEDS.items():
        if given.get(field.name) and not (given.get(needed.name) or _is_on_offer(inputs, needed)):
            yield note(
                field, given[field.name], Warn.unused_field__without(field=field.name, needed=needed.name)
            )
    for field in work.ignores:
        if field is Inputs.counterbalance_n:
            continue  # it lessens the weight that is held at rest
        if given.get(field.name) not in (None, 0, field.default):  # generated clients send the defaults
            yield note(field, given[field.name], Warn.unused_field__spectrum(field=field.name))
    yield from _of_offer(request, inputs)
    yield from _of_gravity(load)
    if inputs.temperature_c < _COLD_C:
        yield note(Inputs.temperature_c, given[Inputs.temperature_c.name], Warn.cold())
    if inputs.load_hangs and inputs.chose(Inputs.ends, "fixed-fixed"):
        yield note(Inputs.load_hangs, True, Warn.unused_field__hanging())
    if inputs.free_length_mm < inputs.stroke_mm and inputs.chose(Inputs.ends, "fixed-free"):
        yield note(Inputs.free_length_mm, given[Inputs.free_length_mm.name], Warn.unused_field__free_end())
    if load.given_free_length_mm > inputs.free_length_mm:
        message = Warn.unused_field__too_short(length_mm=float(load.given_free_length_mm))
        yield note(Inputs.free_length_mm, given[Inputs.free_length_mm.name], message)
    if inputs.chose(Inputs.turning, "nut") and inputs.support_unit >= 0:
        yield note(Inputs.support_unit, given[Inputs.support_unit.name], Warn.unused_field__turning_nut())


def profile_guesses(words: Iterable[Assumed]) -> list[Note]:
    """Those that can turn a verdict. Rows and axes show these too, unlike a rating's other warnings."""
    return [
        note("/application/profile", word, _GUESSES[word]().then(OF_PROFILE[word]))
        for word in words
        if word in _GUESSES
    ]


def _is_on_offer(inputs: Inputs, field: Field) -> bool:
    return bool(inputs.drives and field in inputs.drives.figures)


def _of_offer(request: Request, inputs: Inputs) -> Iterator[Note]:
    """A figure of the `drive` that nothing on offer has, for each has its own."""
    if not inputs.drives:
        return
    for field, column in {**inputs.drives.figures, Inputs.gear_ratio: inputs.drives.gear_ratio}.items():
        value = request.given.get(field.name)
        if isinstance(value, int | float) and value != field.default and value not in column.tolist():
            yield note(field, value, Warn.unused_field__on_offer(field=field.name))


def _of_gravity(load: Load) -> Iterator[Note]:
    inputs, weight_n = load.inputs, float(load.missing_weight_n)
    if weight_n:
        yield note(Spectrum.force_n, round(weight_n, 1), Warn.weight_left_out(weight_n=weight_n))
    # A counterbalance can fail too, so only the guides' friction is trusted to hold the load.
    if np.tan(np.radians(inputs.incline_deg)) > inputs.friction_coefficient and load.weight_n != 0:
        yield note(Inputs.incline_deg, float(inputs.incline_deg), Warn.fall_protection())
