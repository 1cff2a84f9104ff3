"""Tables of parts, to import as a client's own editions."""

from tests.support.batches import as_csv

_SIZES_MM = [(diameter, lead) for diameter in (12, 16, 20, 25, 32, 40, 50) for lead in (5, 10, 20)]


def price_list(parts, grades="C5 C7", prefix="SFU"):
    """Each part comes in each grade."""
    rows = []
    for number in range(parts):
        diameter_mm, lead_mm = _SIZES_MM[number % len(_SIZES_MM)]
        rating_n = 25 * diameter_mm**2 + number
        figures = [diameter_mm, lead_mm, diameter_mm - 3, rating_n, 2 * rating_n, 3 * diameter_mm, 70_000]
        rows.append([f"{prefix}{diameter_mm}{lead_mm:02}-{number}", *figures, "rolled", grades, 0.05, 3000])
    headers = ["model", "nominal_diameter_mm", "lead_mm", "root_diameter_mm", "dynamic_load_n"]
    headers += ["static_load_n", "nut_length_mm", "dn_limit"]
    return as_csv([[*headers, "manufacture", "grades", "axial_play_mm", "max_length_mm"], *rows])
