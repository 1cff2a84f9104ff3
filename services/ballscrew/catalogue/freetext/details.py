"""Reads the words that stand by themselves: the kind of thread, the hand, the grade and the ends."""

from ballscrew.catalogue.freetext import words
from ballscrew.catalogue.freetext.claims import Claim, Claims, Thread
from ballscrew.catalogue.freetext.scan import DETAIL, OTHER, SCREW, SIZE, WORD_END, WORD_START, Scan, pattern
from ballscrew.catalogue.model import Hand

_THREADS: dict[Thread, str] = {
    "ball": words.BALL_SCREW,
    "trapezoidal": words.TRAPEZOIDAL,
    "acme": words.ACME,
    "fastener": words.FASTENER,
    "sliding": words.LEAD_SCREW,
}
_THREAD_WORDS = {thread: pattern(source) for thread, source in _THREADS.items()}
_SCREW = pattern(rf"(?<!CAP )(?<!SET )(?<!WOOD )(?<!HEAD )(?<!GRUB )(?<!MACHINE ){words.SCREW}(?! DIA)")

_HAND = f"(?:{words.LEFT}|{words.RIGHT})"
_NO_HAND = pattern(rf"""
    {words.NOT} {_HAND}|(?<![A-Z])(?:LEFT|RIGHT) (?:{words.SIDE}|OVER|NOW|[XYZ] AXIS)
    |(?<![A-Z])(?:ONLY (?:\d+|ONE|TWO)|FEW|NONE|PIECES?) LEFT(?![ -]?(?:HAND|THREAD))|(?<![A-Z])LEFT IN STOCK
    |(?<![A-Z])(?:(?:SEE|THE|THESE|AFFILIATE|PRODUCT) LINKS|LINKS (?:BELOW|ABOVE|TO|IN THE))(?![A-Z])
    |{words.SIDE} (?:LEW|PRAW|IZQ|DERE|SINI|DEST)[A-Z]*
""")
_HANDS: dict[Hand, str] = {"left": words.LEFT, "right": words.RIGHT}
_HAND_WORDS = {hand: pattern(source) for hand, source in _HANDS.items()}
_BOTH_HANDS = pattern(rf"{WORD_START}(?:L ?[/+&] ?R|R ?[/+&] ?L){WORD_END}")
# Italian for left. The codes have been read by now, among them Ewellix's series of that name.
_SX = rf"{WORD_START}SX{WORD_END}"
_LAST_L = rf"(?<=[{SIZE}{DETAIL}])[ -]?L(?= ?$|,)"
_LEFT_LETTERS = pattern(f"{_SX}|{_LAST_L}")

_GRADE = pattern(rf"""
    (?:{words.GRADE}:? ?)?(?:
        (?<![A-Z])(?P<jis>C[TP]?(?:10|[0123578]))(?:(?<!C0)A|[BSTYZ])?{WORD_END}
        |{WORD_START}(?P<iso>IT ?(?:10|[13579])|T[13579]|G[579]){WORD_END}(?![.,]\d)
    )|{words.GRADE}:? ?(?P<named>[PT]?(?:10|[013579])){WORD_END}(?![.,]\d)
""")
_UNIT_LETTERS = "(?:[BEFA][KF]|WBK)"
_SUPPORT_UNITS = pattern(rf"""
    (?<![A-Z])(?P<first>{_UNIT_LETTERS})(?:[ /+&-]?(?P<second>{_UNIT_LETTERS}))?[ -]?
    (?P<journal>0?[4568]|1[0257]|[23][05]|40)(?!\d| ?X ?\d)
""")
_NO_UNITS_BEFORE = pattern(rf"{words.NOT} (?:{OTHER}+[ /+&-]{{0,3}})*$")
_NO_UNITS_AFTER = pattern(rf"(?:[ /+&-]{{0,3}}{_UNIT_LETTERS}\d\d?)*[ (]{{1,2}}{words.LEFT_OUT}")
_UNMACHINED = pattern(rf"""
    {words.UNMACHINED}|{words.NOT}[ -](?:{words.MACHINED}|MACHINING)
    |{words.MACHINED}[ (]{{1,2}}{words.LEFT_OUT}
""")
_MACHINED = pattern(words.MACHINED)
_COUNTS = {word: count for count, names in words.COUNTS.items() for word in names.split()}
_STARTS = pattern(rf"""
    {WORD_START}(?P<count>[1-8]|{"|".join(_COUNTS)})[ -]?{words.STARTS}(?! ?[:=] ?[1-8]{WORD_END})
    |{WORD_START}{words.STARTS} ?[:=] ?(?P<last>[1-8]){WORD_END}
""")


def read_screw_words(scan: Scan, claims: Claims) -> None:
    for thread, wanted in _THREAD_WORDS.items():
        claims.threads += [Claim(thread, span) for span in scan.cover_all(wanted, SCREW)]
    claims.screw_words += scan.cover_all(_SCREW, SCREW)


def read_ends(scan: Scan, claims: Claims) -> None:
    for found in scan.find(_SUPPORT_UNITS):
        start, end = found.span()
        if _NO_UNITS_BEFORE.search(scan.rest, 0, start) or _NO_UNITS_AFTER.match(scan.rest, end):
            scan.cover(found.span(), OTHER)
            continue
        scan.cover(found.span(), DETAIL)
        for letters in filter(None, found.group("first", "second")):
            claims.support_units.append(Claim(f"{letters}{int(found['journal'])}", found.span()))
    for is_machined, wanted in ((False, _UNMACHINED), (True, _MACHINED)):
        claims.machined += [Claim(is_machined, span) for span in scan.cover_all(wanted, DETAIL)]


def read_hands(scan: Scan, claims: Claims) -> None:
    scan.cover_all(_NO_HAND, OTHER)
    for span in scan.cover_all(_BOTH_HANDS, DETAIL):
        claims.hands += [Claim(hand, span) for hand in _HANDS]
    for hand, wanted in _HAND_WORDS.items():
        claims.hands += [Claim(hand, span) for span in scan.cover_all(wanted, DETAIL)]


def read_left_letters(scan: Scan, claims: Claims) -> None:
    claims.hands += [Claim("left", span) for span in scan.cover_all(_LEFT_LETTERS, DETAIL)]


def read_grades(scan: Scan, claims: Claims) -> None:
    for found in scan.take(_GRADE, DETAIL):
        grade = found["jis"].capitalize() if found["jis"] else found["iso"] or found["named"]
        claims.grades.append(Claim(grade.replace(" ", ""), found.span()))


def read_starts(scan: Scan, claims: Claims) -> None:
    for found in scan.take(_STARTS, DETAIL):
        count = found["count"] or found["last"]
        claims.starts.append(Claim(_COUNTS[count] if count in _COUNTS else int(count), found.span()))
