"""Sets aside the figures of everything that is not the screw: prices, years, motors, rails, bearings."""

import re
from typing import NamedTuple

from ballscrew.catalogue.freetext import words
from ballscrew.catalogue.freetext.quantities import NUMBER, NUMBER_START, UNIT
from ballscrew.catalogue.freetext.scan import OTHER, SCREW, WORD_END, WORD_START, Scan, any_of, pattern

_AMOUNT = rf"{NUMBER_START}\d{{1,6}}(?:[.,]\d{{1,3}}){{0,2}}(?!\d)"
_YEAR = rf"(?:19|20)\d\d(?![\d]| ?{UNIT})"
_MACHINE_SIZE = "(?:3020|3040|4030|4040|4060|6040|6090|8060)"  # a router is named after its table, in cm
_RAILS = any_of("HG[RHWL] EG[RHW] RG[RHW] QH[HW] MG[NW]R? SBR TBR HSR SHS SSR SRS RSR S?KR KK")
# Letters before a number that names a slide, a bearing, a housing, a belt or a chip.
_NAMES = any_of("""
    HG SC SCS SK SHF LM[FKH]? KP KFL UC[PF]L? HK NK AXK ZKL[FN] ZAR[FN] DSG MGD HM ER GT HTD
    DM TB TMC DRV ULN LCD SSD ADS ESP STM CR AS DS WS RAL
""")
_NOT_THE_SCREWS = tuple(
    pattern(source)
    for source in (
        rf"{NUMBER_START}\d\d?([./-])\d\d?\1{_YEAR}(?!\.\d)",
        rf"{NUMBER_START}{_YEAR}([./-])\d\d\1\d\d(?!\d)",
        rf"{NUMBER_START}\d\d?/\d\d?/\d\d(?!\d)",
        rf"{NUMBER_START}(?:\d\d?[./]{_YEAR}|{_YEAR}-20[1-3]\d(?!\d))",
        rf"{words.CURRENCY}{_AMOUNT}",
        rf"{WORD_START}{_AMOUNT}(?:,-)? ?{words.CURRENCY}(?! ?\d{{1,3}}[.,]\d\d(?!\d| ?{UNIT}))",
        rf"{words.CURRENCY} {_AMOUNT}",
        rf"\({_YEAR}\)",
        rf"{WORD_START}(?<!{SCREW} ){_MACHINE_SIZE}(?= CNC)|(?<=CNC ){_MACHINE_SIZE}(?![\dX])",
        rf"{WORD_START}(?:FOR|FUR|DO|PARA|PER) (?:20[246]0|4040|4080)(?![\dX]| ?{SCREW})",
        rf"(?:{words.BEFORE_YEAR}|©):? ?{_YEAR}",
        rf"{WORD_START}{_YEAR} ?(?:R\.|ROKU?|YEAR|MODEL)(?![A-Z])",
        rf"(?:{words.BEFORE_NUMBER}(?:[ -]?N[OR]\.?)?[ :#]{{0,3}}|#){_AMOUNT}(?:[/-]\d+)*(?! ?X ?\d)",
        rf"{WORD_START}{_AMOUNT} ?(?:{words.OTHER_UNIT}|[%°])",
        rf"{WORD_START}NEMA[ -]?\d\d?(?:/\d\d)?(?!\d)",
        rf"{WORD_START}(?:{_NAMES}|{_RAILS} ?)\d+[A-Z]{{0,4}}(?:[-X]L?\d+(?:MM)?)*",
        rf"{WORD_START}\d{{3,5}}[ -]?(?:2RS[1H]?|RS|2Z|ZZ|DDU|LLU|ATN9?|TVH|ETN9)(?:[ /-]?C3)?{WORD_END}",
        # The word "in" is no inch, and a count is no diameter.
        r"(?<=\d )IN (?=STOCK|TOTAL|THE |AN? |GOOD|BOX|ACCIAIO|STAHL)",
        rf"{WORD_START}{NUMBER_START}\d\d? ?X ?(?=(?!PH)[A-Z]{{2}}|[RLØ]\d)",
        rf"{WORD_START}{NUMBER_START}(?<!X )\d ?X (?=\d\d?X\d|\d{{4}}(?!\d| ?{UNIT}))",
    )
)

_MEASURE = rf"[ØD]?{NUMBER}(?: ?{UNIT})?"
_DIMENSIONS = rf"{_MEASURE}(?:(?:[/-]| ?(?:X|TO|AUF|NA) ?){_MEASURE}){{1,2}}"
_ANY_FIGURES = rf"(?:M?{_DIMENSIONS}|\d{{3,5}}(?!\d|[.,]\d| ?{UNIT}))"


class _Owner(NamedTuple):
    """A thing's word, and the figures that it can own."""

    word: re.Pattern[str]
    following: re.Pattern[str]
    preceding: re.Pattern[str]


def _owner(word: str, figures: str) -> _Owner:
    preceding = rf"{WORD_START}{NUMBER_START}({figures})[ -]?$"
    return _Owner(pattern(word), pattern(rf"[ :(]{{0,3}}({figures})"), pattern(preceding))


_BEARINGS = _owner(words.BEARING, _ANY_FIGURES)
_OWNERS = (
    _owner(words.COUPLING, rf"(?:D\d\d ?L\d\d ?)?{_DIMENSIONS}|D\d\d ?L\d\d"),
    _BEARINGS,
    _owner(words.RAIL, _ANY_FIGURES),
    _owner(words.SMALL_PART, rf"M?{_DIMENSIONS}"),
)
_QUALIFIER = pattern(rf"{words.QUALIFIER} $")
# Beside a word for a screw, these are its size whatever stands on their other side.
_UNMISTAKABLE = pattern(
    r"1204|1605|1610|2005|2010|2505|2510|3205|3210|4005|4010|(?:1[26]|[2-6]\d) ?X ?(?:[45]|10)"
)
_ALSO_A_BEARING = pattern("1204|3205|3210")


def set_aside_names(scan: Scan) -> None:
    for wanted in _NOT_THE_SCREWS:
        scan.cover_all(wanted, OTHER)


def set_aside_figures(scan: Scan) -> None:
    """The figures after a thing's word are its own; if there are none, those before it are."""
    for word, following, preceding in _OWNERS:
        for thing in scan.find(word):
            figures = following.match(scan.rest, thing.end())
            if figures and thing.re is _BEARINGS.word and _ALSO_A_BEARING.fullmatch(figures[1]):
                scan.cover((thing.start(), figures.end()), OTHER)
                continue
            if not figures or _is_the_screws(scan, figures):
                figures = preceding.search(scan.rest, 0, _start_of_name(scan, thing.start()))
            if figures and not _is_the_screws(scan, figures):
                scan.cover(figures.span(1), OTHER)
                scan.cover(thing.span(), OTHER)


def _start_of_name(scan: Scan, start: int) -> int:
    """Where a name such as "flexible shaft coupling" begins."""
    while found := _QUALIFIER.search(scan.rest, 0, start):
        start = found.start()
    return start


def _is_the_screws(scan: Scan, figures: re.Match[str]) -> bool:
    span = figures.span(1)
    return bool(_UNMISTAKABLE.fullmatch(figures[1])) and SCREW in (
        scan.before(span, " :"),
        scan.after(span, " "),
    )
