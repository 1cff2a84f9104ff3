"""The thrust bearing and the driven end of the shaft."""

import math

from ballscrew.catalogue.accessories.supports import fixed_units_for, max_bearing_bore_mm
from tests.reference.basics import NOT_APPLICABLE, UNKNOWN, judged, within
from tests.reference.drive import screw_torque_nm
from tests.reference.life import cubic_mean, left_out_n, life_rev, load_factor, wanted_rev
from tests.reference.shaft import locked_in_force_n

SHEAR_LIMIT_MPA = 49


def _bearing_life(rating_n, locked_in_n, screw, given, work, figures):
    if locked_in_n is None:
        return UNKNOWN
    load_n = (
        load_factor(given, work) * cubic_mean(work.forces_n, work)
        + left_out_n(screw, given, work)
        + locked_in_n
    )
    needed_n = load_n * (wanted_rev(screw, given, work) / life_rev(1, 1, given)) ** (1 / 3)
    figures["required_bearing_dynamic_load_n"] = needed_n
    return UNKNOWN if rating_n is None else judged((needed_n / rating_n) ** 3)


def bearing_ratings_n(screw, given):
    """The thrust bearing's dynamic rating and permissible load."""
    part, unit = screw.part, screw.unit
    if unit is None:
        dynamic_n = part.bearing_dynamic_load_n or given.get("bearing_dynamic_load_n")
        return dynamic_n, given.get("bearing_permissible_load_n")
    no_shoulder = unit.bore_mm >= part.nominal_diameter_mm
    misfit = (screw.lengths.finished or no_shoulder) and unit not in fixed_units_for(part)
    return unit.dynamic_load_n, 0 if misfit else unit.permissible_load_n


def check_supports(screw, given, work, figures):
    dynamic_n, permissible_n = bearing_ratings_n(screw, given)
    locked_in_n, shaft_turns = locked_in_force_n(screw, given), screw.part.turning == "screw"
    load = within(None if locked_in_n is None else work.max_force_n + locked_in_n, permissible_n)
    life = _bearing_life(dynamic_n, locked_in_n if shaft_turns else 0, screw, given, work, figures)
    wanted = shaft_turns and given.get("support_unit") == "auto"
    return {
        "support_load": load if wanted or permissible_n is not None else NOT_APPLICABLE,
        "support_life": life if wanted or dynamic_n or not shaft_turns else NOT_APPLICABLE,
    }


def check_shaft_end(screw, given, work, figures):
    """THK's equivalent torsion moment. Its bending rule, at twice the stress, is never the stricter."""
    if screw.part.turning == "nut":
        return NOT_APPLICABLE
    torque_nm = max(
        abs(screw_torque_nm(screw, given, work, each, given["load_share"], 1)) for each in work.phases
    )
    moment_nmm = math.hypot(1000 * torque_nm, given["belt_force_n"] * given["belt_overhang_mm"])
    figures["required_journal_diameter_mm"] = (16 * moment_nmm / (math.pi * SHEAR_LIMIT_MPA)) ** (1 / 3)
    if screw.root_mm is None:
        return UNKNOWN
    journal_mm = given.get("journal_diameter_mm", math.inf)
    if screw.lengths.finished:
        journal_mm = min(journal_mm, fixed_units_for(screw.part)[0].drive_end_diameter_mm)
    elif screw.unit and "journal_diameter_mm" not in given:
        journal_mm = screw.unit.drive_end_diameter_mm
    bore_mm = screw.unit.bore_mm if screw.unit else max_bearing_bore_mm(screw.part, screw.root_mm)
    journal_mm = min(journal_mm, bore_mm or math.inf, screw.root_mm)
    return within(16 * moment_nmm / (math.pi * journal_mm**3), SHEAR_LIMIT_MPA)
