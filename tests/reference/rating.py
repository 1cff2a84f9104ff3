"""Every check of one variant."""

from typing import NamedTuple

from tests.reference import accuracy, drive, life, shaft, supports
from tests.reference.basics import Check, asked, fields_of
from tests.reference.screw import Screw, build_screw
from tests.reference.work import describe_work

MAX_TEMPERATURE_C = 80


class Rating(NamedTuple):
    screw: Screw
    verdict: str
    checks: dict[str, Check]
    figures: dict[str, float | None]  # those that could be worked out; infinite where there is no bound
    error_budget: dict[str, float | None]


def rate(request, edition, part, offer, preload_n=None):
    given = fields_of(request)
    work = describe_work(request["application"], given, part.lead_mm)
    return rate_screw(build_screw(edition, part, offer, given, work, preload_n), given, work)


def rate_screw(screw, given, work):
    if screw.lengths.finished and given["ends"] == "fixed-fixed":
        given = {**given, "ends": "fixed-supported"}  # only one end is machined for a thrust bearing
    figures = {
        "dynamic_load_n": screw.dynamic_n,
        "static_load_n": screw.static_n,
        "max_force_n": work.max_force_n,
        "max_speed_rpm": work.top_speed_mm_s * 60 / screw.part.lead_mm,
    }
    budget = accuracy.error_budget(screw, given, work)
    unit, support_checks = supports.check_supports(screw, given, work)
    checks = {
        "life": life.check_life(screw, given, work, figures),
        "static_load": life.check_static_load(screw, given, work, figures),
        "permissible_load": life.check_permissible_load(screw, given, work),
        "buckling": shaft.check_buckling(screw, given, work, figures),
        "shaft_stress": shaft.check_shaft_stress(screw, given, work, figures),
        "critical_speed": shaft.check_critical_speed(screw, given, figures),
        "ball_speed": shaft.check_ball_speed(screw, figures),
        "shaft_length": shaft.check_shaft_length(screw),
        "shaft_end": supports.check_shaft_end(screw, given, work, unit, figures),
        **support_checks,
        "backlash": asked(accuracy.backlash_mm(screw, work), given.get("backlash_mm")),
        "positioning": accuracy.check_positioning(screw, given, budget, figures),
        "stiffness": accuracy.check_stiffness(screw, given, work, unit, figures),
        **drive.check_control(screw, given, figures),
        **drive.check_torques(screw, given, work, figures),
        "inertia_ratio": drive.check_inertia_ratio(screw, given, work, figures),
        "temperature": _check_temperature(given),
    }
    statuses = {check.status for check in checks.values()}
    verdict = "fail" if "fail" in statuses else "unknown" if "unknown" in statuses else "pass"
    return Rating(screw, verdict, checks, figures, budget)


def _check_temperature(given):
    if "temperature_c" not in given:
        return Check("not_applicable")
    return Check("pass" if given["temperature_c"] <= MAX_TEMPERATURE_C else "fail")
