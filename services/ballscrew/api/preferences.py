"""Reads the header `Prefer` (RFC 7240)."""

from werkzeug.http import parse_list_header


def preferred_wait_s(header: str, most_s: int) -> int | None:
    """Commas part preferences, and what follows a semicolon is a parameter. Only the first `wait` counts."""
    for preference in parse_list_header(header):
        name, _, value = preference.partition(";")[0].partition("=")
        if name.strip().lower() == "wait":
            digits = value.strip().removeprefix('"').removesuffix('"')
            # As a float, since `int` refuses thousands of digits.
            return int(min(float(digits), most_s)) if digits.isascii() and digits.isdigit() else None
    return None
