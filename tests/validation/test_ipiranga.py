"""IPIRANGA, Rolled ball screws, section 10.4."""

import pytest

from tests.support.calculating import rate
from tests.support.manual import ours

PART = "ipiranga:18.6310.5"


@pytest.mark.parametrize(
    ("ends", "printed_rpm"),
    [("fixed-free", 225), ("supported-supported", 630), ("fixed-supported", 980), ("fixed-fixed", 1425)],
)
def test_critical_speed_of_a_63_mm_screw(ends, printed_rpm):
    rating = rate(PART, {"method": "maker"}, mounting={"ends": ends, "free_length_mm": 3000})
    # The catalogue's figures fit a diameter of about 58 mm. On the root we are lower, by up to 4 %.
    assert 0.96 * printed_rpm <= rating["figures"]["permissible_whirl_speed_rpm"] <= printed_rpm
    assert rating["figures"]["permissible_whirl_speed_rpm"] in ours("IPIRANGA")


def test_speed_by_dn_with_return_s():
    assert rate(PART)["figures"]["permissible_ball_speed_rpm"] == pytest.approx(1428, abs=1)
