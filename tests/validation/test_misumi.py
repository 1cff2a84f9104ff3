"""MISUMI's worked selection of a ball screw."""

from tests.support.calculating import SCREW, rate
from tests.support.manual import ours
from tests.support.published import printed


def test_buckling_load_and_critical_speed():
    figures = rate(
        SCREW | {"nominal_diameter_mm": 15, "root_diameter_mm": 12.5},
        mounting={
            "ends": "fixed-supported",
            "loaded_length_mm": 820,
            "free_length_mm": 790,
            "support_unit": "none",
        },
    )["figures"]
    limits = [figures["permissible_buckling_load_n"], figures["permissible_whirl_speed_rpm"]]
    assert limits == printed([3630, 3024])
    assert limits == ours("MISUMI")
