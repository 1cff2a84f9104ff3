"""A file of rows is written in pieces of a bounded size, however long its cells are."""

import io
import random
import zipfile

import pytest

from ballscrew.jobs import rows
from ballscrew.tables import write_table
from tests.support.batches import HEADERS, RATING, as_csv


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_long_rows_are_not_gathered(format):
    text, taken = random.Random(1).randbytes(16_000).hex(), []  # which does not compress away

    def table():
        for number in range(1_000):
            taken.append(number)
            yield [text] * 30

    pieces = write_table(format, [f"own {number}" for number in range(30)], table())
    assert max(len(next(pieces)) for _ in range(3)) < 1_100_000
    assert len(taken) <= 2


@pytest.mark.parametrize(("text_bytes", "zip_version"), [(1_000_000, 20), (400_000_000, 45)])
def test_a_sheet_whose_text_may_pass_2_gib_is_zip64(text_bytes, zip_version):
    data = b"".join(write_table("xlsx", ["a"], [["b"]], expected_rows=1, expected_text_bytes=text_bytes))
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        assert archive.getinfo("xl/worksheets/sheet1.xml").extract_version == zip_version


def test_the_size_of_stored_rows_is_known_without_reading_them(each_client):
    table = [[*HEADERS, "note"], *[["axis", RATING["part"], 800, 60, 250, 0.1, "x" * 30_000]] * 50]
    job = each_client.run("/v1/batches?keep=note", data=as_csv(table))
    assert 50 * 30_000 < rows.unpacked_bytes(each_client.store, job["id"]) < 50 * 33_000
