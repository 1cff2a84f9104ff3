"""What may stand in a closing total."""

import pytest

from ballscrew.tables.totals import total_label


@pytest.mark.parametrize("label", ["Sum total", "Total price", "Totale EUR", "Summe aller Achsen"])
def test_a_total_may_say_what_it_sums(label):
    assert total_label([label, "", "EUR 1.200,50"]) == label


@pytest.mark.parametrize("part", ["VFU1605", "18.1605.3"])
def test_a_row_that_names_a_part_is_no_total(part):
    assert total_label(["Total", part, "800"]) is None
