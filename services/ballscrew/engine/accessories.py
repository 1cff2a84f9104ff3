"""What to order with a screw, and what its maker promises of it. Look-ups only: nothing here is a check."""

from functools import cache
from typing import Any, NamedTuple

import msgspec

from ballscrew.catalogue.accessories import supports, tolerances
from ballscrew.catalogue.model import Edition, Fitting, Grade, Part
from ballscrew.core.nut import LUBRICATOR_RANGE_C
from ballscrew.engine.lubrication import lubrication


class Duty(NamedTuple):
    """The variant that was rated, and its work."""

    grade: str | None
    manufacture: str | None
    preload_n: float | None
    preload_torque_nm: float | None
    thread_length_mm: float
    overall_length_mm: float
    stroke_mm: float
    max_speed_rpm: float
    mean_speed_rpm: float
    mean_load_n: float
    temperature_c: float | None
    ends: str
    support_unit: str | None  # the fixed-side unit that the checks rated
    max_force_n: float = 0.0  # on the fixed bearing
    required_journal_diameter_mm: float = 0.0


def accessories(edition: Edition, part: Part, duty: Duty) -> dict[str, Any]:
    """The `Accessories` of a rating. Results share their constant parts, which must not be changed."""
    maker = edition.maker.lower()
    grade = edition.grades_by_name.get(duty.grade or "")
    # THK's run-out and torque tables are for its ground screws; the other makers' cover all that they sell.
    promised = None if maker == "thk" and duty.manufacture != "ground" else grade
    return {
        "supports": _supports(part, duty),
        "nut_bracket": _nut_bracket(part),
        "journal": _journal(maker, part, duty),
        "preload": _preload(maker, promised, part, duty),
        "lubrication": lubrication(
            maker,
            part,
            mean_load_n=duty.mean_load_n,
            mean_speed_rpm=duty.mean_speed_rpm,
            max_speed_rpm=duty.max_speed_rpm,
        ),
        "seals": _seals(edition, part, duty),
        "lead_tolerance": _lead_tolerance(edition, grade, duty),
        "runouts": _runouts(maker, promised, part, duty),
    }


def _supports(part: Part, duty: Duty) -> dict[str, Any] | None:
    names = [
        unit.name
        for unit in supports.fixed_units_for(part)
        if (unit.permissible_load_n or 0) >= duty.max_force_n
        and (unit.drive_end_diameter_mm or 0) >= duty.required_journal_diameter_mm
    ]
    if duty.support_unit and duty.support_unit not in names:
        names.insert(0, duty.support_unit)
    if not names:
        return None
    return {
        "rated_unit": duty.support_unit,
        "units": [_support_set(name, duty.ends) for name in names],
        "source": "THK, support units and recommended shaft ends",
    }


@cache
def _support_set(name: str, ends: str) -> dict[str, Any]:
    """A fixed-side unit, and what holds the shaft's other end."""
    unit = supports.support_units()[name]
    far_end = {"fixed-free": None, "fixed-fixed": name}.get(ends, unit.partner)
    return {
        "name": name,
        "form": unit.form,
        "bore_mm": unit.bore_mm,
        "permissible_load_n": unit.permissible_load_n,
        "dynamic_load_n": unit.dynamic_load_n,
        "stiffness_n_um": unit.stiffness_n_um,
        "shaft_end_shapes": list(unit.shaft_end_shapes),
        "journal_length_mm": unit.journal_length_mm,
        "drive_end_diameter_mm": unit.drive_end_diameter_mm,
        "drive_end_length_mm": unit.drive_end_length_mm,
        "lock_nut": unit.lock_nut,
        "lock_nut_thread": unit.lock_nut_thread,
        "far_end": _far_end(supports.support_units()[far_end]) if far_end else None,
    }


def _far_end(unit: supports.SupportUnit) -> dict[str, Any]:
    return {
        "name": unit.name,
        "bore_mm": unit.bore_mm,
        "shaft_end_shapes": list(unit.shaft_end_shapes),
        "journal_length_mm": unit.journal_length_mm,
        "radial_dynamic_load_n": unit.radial_dynamic_load_n,
        "radial_static_load_n": unit.radial_static_load_n,
    }


def _nut_bracket(part: Part) -> dict[str, Any] | None:
    bracket = supports.nut_bracket_for(part)
    if bracket is None:
        return None
    return {
        "name": bracket.name,
        "width_mm": bracket.width_mm,
        "length_mm": bracket.length_mm,
        "mass_kg": bracket.mass_kg,
        "source": "THK, nut bracket model MC",
    }


def _journal(maker: str, part: Part, duty: Duty) -> dict[str, Any] | None:
    journal = supports.journals().get((maker, part.nominal_diameter_mm))
    if journal is None:
        return None
    fields = msgspec.structs.asdict(journal)
    del fields["maker"], fields["nominal_diameter_mm"]
    needed_mm, unsuitable = duty.required_journal_diameter_mm, None
    if journal.drive_end_diameter_mm < needed_mm:
        unsuitable = f"Torque and belt load need a drive end of {needed_mm:.1f} mm."
    return {**fields, "unsuitable": unsuitable, "source": "AVIA, table 4.1"}


def _preload(maker: str, grade: Grade | None, part: Part, duty: Duty) -> dict[str, Any] | None:
    torque_nm = duty.preload_torque_nm
    if not duty.preload_n or not torque_nm:
        return None
    percent = None
    if grade:
        percent = tolerances.drag_tolerance_percent(
            maker,
            grade,
            torque_nm=torque_nm,
            thread_length_mm=duty.thread_length_mm,
            nominal_diameter_mm=part.nominal_diameter_mm,
        )
    band = f"band: {tolerances.DRAG_SOURCES[maker]}" if percent else "its maker prints no band for this screw"
    return {
        "preload_n": duty.preload_n,
        "drag_torque_nm": torque_nm,
        "tolerance_percent": percent,
        "min_drag_torque_nm": torque_nm * (1 - percent / 100) if percent else None,
        "max_drag_torque_nm": torque_nm * (1 + percent / 100) if percent else None,
        "source": f"torque: THK, equation 4; {band}",
    }


def _seals(edition: Edition, part: Part, duty: Duty) -> dict[str, Any] | None:
    fittings = edition.fittings_by_part.get(part.id)
    if not fittings:
        return None
    options = [
        {
            "seal": fitting.seal,
            "symbol": fitting.symbol,
            "lubricator": fitting.lubricator,
            "standard": fitting.standard,
            "on_request": fitting.on_request,
            "nut_length_mm": fitting.nut_length_mm or (None if fitting.on_request else part.nut_length_mm),
            "unsuitable": _lubricator_objection(fitting, part, duty) if fitting.lubricator else None,
        }
        for fitting in fittings
    ]
    return {"options": options, "source": f"{edition.maker}, seals and options"}


def _lubricator_objection(fitting: Fitting, part: Part, duty: Duty) -> str | None:
    coldest_c, hottest_c = LUBRICATOR_RANGE_C
    if duty.temperature_c is not None and not coldest_c <= duty.temperature_c <= hottest_c:
        return f"The lubricator works from {coldest_c:g} to {hottest_c:g} °C."
    if duty.stroke_mm <= (fitting.nut_length_mm or part.nut_length_mm or 0):
        return "The lubricator needs a stroke longer than the nut."
    return None


def _lead_tolerance(edition: Edition, grade: Grade | None, duty: Duty) -> dict[str, Any] | None:
    if grade is None:
        return None
    return {
        "grade": grade.grade,
        "thread_length_mm": duty.thread_length_mm,
        **tolerances.lead_limits(edition, grade, duty.thread_length_mm)._asdict(),
        "source": f"{edition.maker}, lead accuracy",
    }


def _runouts(maker: str, grade: Grade | None, part: Part, duty: Duty) -> dict[str, Any] | None:
    # A rotary nut is held to its own bearing's tolerances, not to these.
    if grade is None or part.turning == "nut":
        return None
    limits = tolerances.runouts_um(
        maker, grade, part, thread_length_mm=duty.thread_length_mm, overall_length_mm=duty.overall_length_mm
    )
    return {**limits, "source": tolerances.RUNOUT_SOURCES[maker]} if limits else None
