"""The thrust bearing and the driven end of the shaft."""

import math

from ballscrew.catalogue.accessories.supports import fixed_units_for, support_units
from tests.reference.basics import NOT_APPLICABLE, UNKNOWN, Check, judged, within
from tests.reference.drive import screw_torque_nm
from tests.reference.life import cubic_mean, life_rev, load_factor, wanted_rev
from tests.reference.shaft import locked_in_force_n

SHEAR_LIMIT_MPA = 49


def _bearing_life(rating_n, locked_in_n, screw, given, work):
    if rating_n is None:
        return UNKNOWN
    load_n = load_factor(given, work) * cubic_mean(work.forces_n, work) + locked_in_n
    return judged(wanted_rev(screw, given, work) / life_rev(rating_n, load_n, given))


def _unit_checks(unit, screw, given, work):
    locked_in_n = locked_in_force_n(screw, given)
    if locked_in_n is None:
        return {"support_load": UNKNOWN, "support_life": UNKNOWN}
    return {
        "support_load": within(work.max_force_n + locked_in_n, unit.permissible_load_n),
        "support_life": _bearing_life(unit.dynamic_load_n, locked_in_n, screw, given, work),
    }


def check_supports(screw, given, work):
    """The support unit, if there is one, and its two checks."""
    name = given.get("support_unit")
    if screw.part.turning == "nut":
        life = _bearing_life(screw.part.bearing_dynamic_load_n, 0, screw, given, work)
        return None, {"support_load": NOT_APPLICABLE, "support_life": life}
    if name is None:
        return None, {"support_load": NOT_APPLICABLE, "support_life": NOT_APPLICABLE}
    units = fixed_units_for(screw.part) if name == "auto" else [support_units()[name]]
    if not units:
        return None, {"support_load": UNKNOWN, "support_life": UNKNOWN}
    for unit in units:
        checks = _unit_checks(unit, screw, given, work)
        if all(check.status == "pass" for check in checks.values()):
            break
    no_shoulder = unit.bore_mm >= screw.part.nominal_diameter_mm
    if (screw.lengths.finished or no_shoulder) and unit not in fixed_units_for(screw.part):
        checks["support_load"] = Check("fail")
    return unit, checks


def check_shaft_end(screw, given, work, unit, figures):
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
    elif unit and "journal_diameter_mm" not in given:
        journal_mm = unit.drive_end_diameter_mm
    journal_mm = min(journal_mm, screw.root_mm)
    return within(16 * moment_nmm / (math.pi * journal_mm**3), SHEAR_LIMIT_MPA)
