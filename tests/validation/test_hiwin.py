"""HIWIN, Ballscrews Technical Information S99TE20, page 24."""

from tests.support.calculating import rate
from tests.support.manual import ours
from tests.support.published import printed

KGF_N = 9.80665


def test_mean_speed_and_mean_load():
    rows = [
        {"force_n": kgf * KGF_N, "speed_rpm": speed_rpm, "time_percent": percent}
        for kgf, speed_rpm, percent in [(100, 1000, 45), (400, 50, 35), (800, 100, 20)]
    ]
    figures = rate(spectrum=rows, requirements={"load_factor": 1.1})["figures"]
    means = [figures["mean_speed_rpm"], figures["equivalent_load_n"] / KGF_N]
    assert means == printed([487.5, 318.5])
    assert means == ours("HIWIN")
