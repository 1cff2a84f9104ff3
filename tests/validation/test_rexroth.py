"""Bosch Rexroth, Precision Ball Screw Assemblies R310 3301, page 119."""

from tests.support.calculating import SCREW, rate
from tests.support.manual import ours
from tests.support.published import printed


def test_life_under_a_load_spectrum():
    rows = [
        {"force_n": 1000 * kilonewtons, "speed_rpm": speed_rpm, "time_percent": percent}
        for kilonewtons, speed_rpm, percent in [(50, 10, 6), (25, 30, 22), (8, 100, 47), (2, 1000, 25)]
    ]
    rating = rate(SCREW | {"dynamic_load_n": 88_800}, spectrum=rows, requirements={"load_factor": 1})
    figures = [rating["figures"][name] for name in ("mean_speed_rpm", "mean_load_n", "life_h")]
    assert figures == printed([304, 8757, 57_167])
    assert figures[1:] == ours("Rexroth")
