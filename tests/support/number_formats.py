"""Makes number formats at random, and shows a number in one as a spreadsheet does.

It shares no code with the reader: it goes through a format character by character, and gives text.
"""

import re
from decimal import ROUND_HALF_UP, Decimal

# In newtons, from NIST Special Publication 811. None is no force, or no unit that the reader need know.
LABELS = {
    "": 1,
    "N": 1,
    "kN": 1000,
    "daN": 10,
    "lbf": 4.448222,
    "kgf": 9.80665,
    "MN": 1e6,
    "mm": None,
    "Mp": 9806.65,
}
_DIGITS = [
    "0",
    "0.0",
    "0.000",
    "#,##0",
    "#,##0.00",
    "??0.0?",
    "#.##",
    "000",
    "0.00E+00",
    "General",
    r"0\.000",
]


def _literal(rng, text):
    if not text:
        return rng.choice(["", "_)", '""'])
    space = rng.choice(["", " ", r"\ ", "_ ", '" "'])
    escaped = "".join(f"\\{letter}" for letter in text)
    return space + rng.choice([f'"{text}"', escaped, f"[${text}]", f"[${text}-409]"]) + rng.choice(["", "_)"])


def _section(rng, label, negative=False):
    digits = rng.choice(_DIGITS)
    if "E" not in digits.upper():
        digits += rng.choice(["", "", "", ",", ",", ",,", "%"])
    text = _literal(rng, label)
    body = rng.choice([digits + text] * 4 + [f"{text} {digits}", f"_(* {digits}{text}"])
    if negative:
        body = rng.choice([f"-{body}", f"\\({body}\\)", f"[Red]-{body}", body])
    return rng.choice(["", "", "", "[Blue]"] if not negative else [""]) + body


def random_format(rng):
    first, second, third = (rng.choice(list(LABELS)) for _ in range(3))
    limit = rng.choice([1, 1000, 50_000])
    return ";".join(
        rng.choice(
            [
                [_section(rng, first)],
                [_section(rng, first)],
                [_section(rng, first), "@"],
                [_section(rng, first), _section(rng, second, negative=True)],
                [_section(rng, first), _section(rng, first, negative=True), '"-"', "@"],
                [f"[<{limit}]{_section(rng, first)}", _section(rng, second)],
                [f"[>={limit}]{_section(rng, first)}", _section(rng, second)],
                [f"[>{limit}]{_section(rng, first)}", f"[>0.5]{_section(rng, second)}", _section(rng, third)],
            ]
        )
    )


def _chosen(code, value):
    """The section, and whether the minus is left to it."""
    sections = [section for section in code.split(";") if section != "@"]
    if re.match(r"\[[<>]", code):
        for section in sections:
            test = re.match(r"\[([<>]=?)([\d.]+)\]", section)
            limit = float(test[2]) if test else 0
            if not test or {"<": value < limit, ">": value > limit, ">=": value >= limit}[test[1]]:
                return section, False
    if value < 0 and len(sections) > 1:
        return sections[1], True
    return sections[2 if value == 0 and len(sections) > 2 else 0], False


def rendered(code, value):
    section, signs_itself = _chosen(code, value)
    texts, pattern, number, rest = ["", ""], "", abs(Decimal(repr(value))), section
    while rest:
        step, text = 1, ""
        if digits := re.match(r"General|0\\\.000|[0#?][0#?,.]*(E\+00)?", rest):
            pattern, step = digits[0], digits.end()
        elif rest[0] in '"[':
            step = rest.index('"' if rest[0] == '"' else "]", 1) + 1
            inner = rest[1 : step - 1]
            text = inner if rest[0] == '"' else inner[1:].split("-")[0] if inner[0] == "$" else ""
        elif rest[0] in "\\_*":
            step, text = 2, rest[1] if rest[0] == "\\" else " "
        else:
            text, number = rest[0], number * (100 if rest[0] == "%" else 1)
        texts[bool(pattern)] += text
        rest = rest[step:]
    while pattern.endswith(","):
        pattern, number = pattern[:-1], number / 1000
    sign = "-" if value < 0 and not signs_itself else ""
    return sign + texts[0] + _digits(pattern, number) + texts[1]


def _digits(pattern, number):
    if pattern in ("", "General"):
        return pattern and f"{number:f}"
    if "E" in pattern:
        return f"{number:.2E}"
    if "\\" in pattern:  # a point that is only text, before the last three digits
        whole = f"{number.quantize(1, ROUND_HALF_UP):04f}"
        return f"{whole[:-3]}.{whole[-3:]}"
    places = len(pattern.partition(".")[2])
    return f"{number.quantize(Decimal(10) ** -places, ROUND_HALF_UP):{',' * (',' in pattern)}f}"


def force_seen_n(text, column_n):
    """What a person reads off the cell, and half its last digit. None where that is no force."""
    found = re.search(r"(\d[\d,]*\.?\d*|\.\d+)(E[-+]\d+)?", text)
    if not found:
        return (0, 0) if text.strip() == "-" else None
    label = re.sub(r"[-() ]", "", text.replace(found[0], ""))
    if not (factor := LABELS.get(label) if label else column_n):
        return None
    number = Decimal(found[0].replace(",", ""))
    sign = -1 if re.match(r"[^\d]*[-(]", text) else 1
    return sign * float(number) * factor, 0.5001 * 10.0 ** number.as_tuple().exponent * factor
