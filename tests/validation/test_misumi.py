"""MISUMI's worked selection of a ball screw."""

from tests.support.calculating import SCREW, rate
from tests.support.published import printed


def test_buckling_load_and_critical_speed():
    figures = rate(
        SCREW | {"nominal_diameter_mm": 15, "root_diameter_mm": 12.5},
        mounting={"ends": "fixed-supported", "loaded_length_mm": 820, "free_length_mm": 790},
    )["figures"]
    assert figures["permissible_buckling_load_n"] == printed(3630)
    assert figures["permissible_whirl_speed_rpm"] == printed(3024)
