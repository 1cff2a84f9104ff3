"""Batch files, and their rows without a store."""

import csv
import io
import json

import msgspec
import openpyxl

from ballscrew.batches.chunks import packed, unpacked
from ballscrew.batches.files import accept, chunks_of
from ballscrew.batches.rows import rows_of
from ballscrew.catalogue.bundled import default_editions

HEADERS = ["reference", "part", "stroke_mm", "moving_mass_kg", "speed_mm_s", "acceleration_time_s"]
AXIS = {
    "axis": {"stroke_mm": 800, "moving_mass_kg": 60},
    "cycle": {"speed_mm_s": 250, "acceleration_time_s": 0.1},
}
RATING = {"part": "nbs:VFU2510", "application": AXIS}


def computed(data, **options):
    file = io.BytesIO(data)
    batch = accept(file, options).request
    chunks = (unpacked(packed(chunk)) for chunk in chunks_of(file, batch))
    return msgspec.to_builtins([row for chunk in chunks for row in rows_of(chunk, batch, default_editions())])


def as_csv(table, delimiter=",", encoding="utf-8", **dialect):
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter, **dialect).writerows(table)
    return text.getvalue().encode(encoding)


def as_xlsx(table):
    workbook, file = openpyxl.Workbook(), io.BytesIO()
    for row in table:
        workbook.active.append(row)
    workbook.save(file)
    return file.getvalue()


def as_lines(items):
    return "".join(json.dumps(item) + "\n" for item in items).encode()


def as_table(requests):
    """A column for each dotted path, with lists as JSON."""

    def cells(value, path=""):
        if not isinstance(value, dict):
            yield path.removeprefix("application."), json.dumps(value) if isinstance(value, list) else value
        for name, inner in value.items() if isinstance(value, dict) else ():
            yield from cells(inner, f"{path}.{name}".lstrip("."))

    rows = [dict(cells(request)) for request in requests]
    headers = list({name: None for row in rows for name in row})
    return [headers, *([row.get(name) for name in headers] for row in rows)]


def axes(count):
    """Of every ten, the first whirls and the second has no stroke."""
    strokes_mm = [2900, None, *range(200, 1000, 100)]
    rows = ([f"axis {at}", "nbs:VFU2510", strokes_mm[at % 10], 10 + at % 50, 250, 0.1] for at in range(count))
    return as_csv([HEADERS, *rows])


def all_rows(client, job_id, **query):
    rows, cursor = [], {}
    while True:
        page = client.get(f"/v1/jobs/{job_id}/rows", query_string={"limit": 500} | query | cursor).json
        rows += page["items"]
        if not page["next_cursor"]:
            return rows
        cursor = {"cursor": page["next_cursor"]}
