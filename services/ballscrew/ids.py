"""How an edition, a price list or a motor list is named: `name@hash`, or by its name alone for the newest."""

import re

NAME = re.compile(r"[a-z0-9][a-z0-9._-]{0,63}")
_HASH_DIGITS = 12


def id_of(name: str, digest: str) -> str:
    return f"{name}@{digest[:_HASH_DIGITS]}"


def is_named(name: str, digest: str, name_or_id: str) -> bool:
    """By the name alone, or with at least as much of the hash as an id has."""
    bare, at, digits = name_or_id.partition("@")
    return bare == name and (not at or (len(digits) >= _HASH_DIGITS and digest.startswith(digits)))
