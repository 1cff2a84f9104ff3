"""AVIA, Precision ground ballscrews."""

import pytest

from tests.support.calculating import rate
from tests.support.manual import ours


@pytest.mark.parametrize("method", ["maker", "unified"])
def test_critical_speed_in_appendix_2(method):
    rating = rate("avia:4VNBK1-63x10", {"method": method}, mounting={"free_length_mm": 2400})
    check = rating["checks"]["critical_speed"]
    assert check["inputs"]["diameter_mm"] == 57
    # Read off a chart, hence 2 %.
    assert [check["limit"] / check["inputs"]["margin"], check["limit"]] == pytest.approx(
        [1850, 1480], rel=0.02
    )
    assert check["limit"] == ours("AVIA")[method == "unified"]
