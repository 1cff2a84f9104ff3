"""Takes a maker's header apart: into its words, its symbol and its unit."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ballscrew.catalogue.exchange import lexicon
from ballscrew.catalogue.exchange.columns import FIELDS, OUTER_DIAMETER, SIZE
from ballscrew.tables import units

_LONGEST = 200
_QUANTITIES = ("mm", "n", "n_um", "n_um_m", "kg", "kg_m", "rpm")
_RATINGS = {"dynamic_load_n": "dynamic", "static_load_n": "static"}
_TIDYING = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\\text", ""),
        (r"\s*<sub>|</?su[bp]>|[{}]|\s+(?=[\u2080-\u209c])|\s+_", ""),  # subscripts, as converters leave them
        (r"\$([^$]+)\$", r"\1"),
        (r"\\mu\s*", "µ"),
        (r"\b([A-Z])\.([A-Z])\.(?:([A-Z])\b\.?)?", r"\1\2\3"),  # P.C.D.
        (r"<br\s*/?>", " "),
        (r"[Øø⌀∅ΦφϕФ]", " dia "),
        (r"\b[Nn]\.? ?[°º]|#", " no "),
        (r"10(?:\^6|⁶)", " million "),
        (r"/ ?(?i:st|stk|pc|pcs|szt|ud|pz)\b\.?", ""),  # per piece
        (r"± ?[\d.,]+|(?<= )[fghH][5-9]\b|\(?\*\d?\)?|(?<= )\d\)$", ""),  # tolerances, fits and footnotes
        (r"(?<![^\W_])([A-Za-z])[ _](\d[a-z]{0,2}|[oh]|oa|a|w|k)(?![^\W_])", r"\1\2"),  # C 0a, d_0
    )
]
_BRACKETS = re.compile(r"[\[(]([^\[\]()]*)[\])]")
_CURRENCY = re.compile(r"[€£$¥₹]|zł|\b(?:EUR|USD|GBP|PLN|CHF|CZK|SEK|JPY|CNY)\b")
_SIZE_SYMBOLS = re.compile(r"\b(?:d[0o1]?|dia)\s*[x×]\s*(?:ph?|l)\b", re.IGNORECASE)
_LETTER = re.compile(r"[A-Za-z]\d{0,2}|Tw")
_TWO_WORDS = re.compile(r"[A-Za-z][\s_,\[(]+[Nk]")  # K N/µm is a symbol and its unit, not kN/µm
_CAMEL_CASE = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")


class Heading(NamedTuple):
    terms: frozenset[str] = frozenset()
    symbols: tuple[str, ...] = ()
    unit: str = ""
    is_understood: bool = False  # every word is known, and there is one unit at most

    @property
    def symbol(self) -> str:
        return self.symbols[0] if len(self.symbols) == 1 else ""


class Candidates(NamedTuple):
    """The fields that a heading can stand for."""

    fields: tuple[str, ...] = ()
    is_sure: bool = False
    symbol: str = ""  # where the fields follow from one


def read_heading(header: str) -> Heading:
    if len(header) > _LONGEST:
        return Heading()
    header = units.spelled_out(header)
    for pattern, replacement in _TIDYING:
        header = pattern.sub(replacement, header)
    text, found_units = _without_units(unicodedata.normalize("NFKC", header))
    unit = found_units[0] if found_units else ""
    is_understood = len({"".join(units.words(each)) for each in found_units}) <= 1
    if _SIZE_SYMBOLS.search(text):
        return Heading(frozenset(["size"]), (), unit, is_understood)
    terms: set[str] = set()
    symbols = []
    for token in re.findall(r"[^\W_]+", _CAMEL_CASE.sub(" ", text)):
        if token.casefold() in lexicon.SYMBOLS or _LETTER.fullmatch(token):
            symbols.append(token)
        elif (parts := _terms_of(_folded(token))) is not None:
            terms.update(parts)
        else:
            is_understood = False
    return Heading(frozenset(terms - {""}), tuple(dict.fromkeys(symbols)), unit, is_understood)


def candidates(heading: Heading) -> Candidates:
    if not heading.is_understood:
        return Candidates()
    terms, symbol = heading.terms, heading.symbol
    if "million" in terms and lexicon.SYMBOLS.get(symbol.casefold()) == ("dynamic_load_n",):
        terms |= {"dynamic"}
    meaning = next((each for each in lexicon.MEANINGS if each.needs <= terms <= each.allows), None)
    by_symbol = lexicon.CASED_SYMBOLS.get(symbol) or lexicon.SYMBOLS.get(symbol.casefold(), ())
    found = Candidates(meaning.fields, meaning.is_sure) if meaning else Candidates()
    if found.fields in (("pitch_diameter_mm",), (OUTER_DIAMETER,)) and symbol in ("d", "d0", "do"):
        # AVIA names a screw by its ball circle, THK by its shaft.
        found = Candidates(by_symbol, symbol=symbol)
    elif heading.symbols and not found.is_sure and terms <= lexicon.GENERAL_TERMS:
        if by_symbol or not meaning or "model" in found.fields:
            found = Candidates(by_symbol, symbol=symbol)
    elif not terms and not heading.symbols and units.conversion(heading.unit, "n_um"):
        found = Candidates(("nut_stiffness_n_um",), is_sure=True)
    if is_of_both_ratings(heading):
        return Candidates()
    return found._replace(fields=tuple(name for name in found.fields if suits(heading.unit, name)))


def is_of_both_ratings(heading: Heading) -> bool:
    """As `static load Ca` is. A bare C stands beside either word."""
    fields = [lexicon.SYMBOLS.get(each.casefold(), ("",))[0] for each in heading.symbols if len(each) > 1]
    return {"dynamic", "static"} <= {*heading.terms, *map(_RATINGS.get, fields)}


def suits(unit: str, name: str) -> bool:
    """A field without a unit suits any: its column may stand under a unit that is meant for the others."""
    field = FIELDS[name]
    if field.kind == "money":
        return not unit or units.currency(unit) is not None
    if name == SIZE:
        return not unit or units.conversion(unit, "mm") in (units.SAME, units.INCHES)
    return not unit or not field.unit or units.conversion(unit, field.unit, name) is not None


def is_unit(text: str) -> bool:
    """Of those that catalogues use. Alone, a letter other than N or g is a symbol."""
    text = text.strip("[]() .")
    if (len(text) == 1 and text.isalpha() and text not in "Ng") or _TWO_WORDS.search(
        text.replace(" per ", "/")
    ):
        return False
    return bool(_CURRENCY.fullmatch(text)) or _measures(text)


def _measures(unit: str) -> bool:
    of_one_field = units.conversion(unit, "", "lead_mm") or units.conversion(unit, "", "dynamic_load_n")
    return bool(of_one_field) or any(units.conversion(unit, quantity) for quantity in _QUANTITIES)


def _without_units(text: str) -> tuple[str, list[str]]:
    found = [units.currency(sign) or sign for sign in _CURRENCY.findall(text)]

    def lifted(bracket: re.Match[str]) -> str:
        inside = bracket[1].strip()
        unit, per, rest = inside.partition(" per million")
        if not _measures(unit):
            return f" {inside} "
        found.append(unit)
        return f" {per}{rest} "

    text = _BRACKETS.sub(lifted, _CURRENCY.sub(" ", text)).strip(" .")
    # The longest ending that is a unit. N alone is the number of circuits, and inches may be a million.
    for start in re.finditer(r"^|(?<=[\s_,/])(?=\S)", text):
        name, ending = text[: start.start()], text[start.start() :]
        is_newtons = ending == "n" and name.endswith("_")
        if (is_unit(ending) or is_newtons) and text != "N" and not name.rstrip(" _").endswith("million"):
            unit, per, rest = ending.partition(" per million")
            return name + per + rest, [*found, unit]
    return text, found


def _folded(word: str) -> str:
    decomposed = unicodedata.normalize("NFKD", word.casefold().replace("ł", "l"))
    return "".join(char for char in decomposed if not unicodedata.combining(char))


@lru_cache(maxsize=4096)
def _terms_of(word: str) -> list[str] | None:
    """A German compound gives several, as `Genauigkeitsklasse` does. None where a piece is unknown."""
    if word in lexicon.TERMS:
        return [lexicon.TERMS[word]]
    for end in range(min(len(word) - 2, 15), 2, -1):
        if word[:end] in lexicon.TERMS:
            rest = word[end:]
            if terms := _terms_of(rest) or (rest[0] == "s" and _terms_of(rest[1:])):
                return [lexicon.TERMS[word[:end]], *terms]
    return None
