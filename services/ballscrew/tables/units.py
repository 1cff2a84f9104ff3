"""The units that a header or a cell may give, by the unit that ends a field's name."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import NDArray

# Exact by definition.
INCH_MM = 25.4
FOOT_MM = 304.8
_POUND_KG = 0.45359237
_KGF_N = 9.80665
_LBF_N = _POUND_KG * _KGF_N
_LB_IN2_KG_M2 = _POUND_KG * (INCH_MM / 1000) ** 2
_LBF_IN_NM = _LBF_N * INCH_MM / 1000


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0
    # A lead in threads, a pitch for a whole turn and a rating for inches of travel bear on another column.
    basis: Literal["", "threads", "turn", "inches"] = ""
    is_reciprocal: bool = False  # as threads per inch are

    def apply(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """Converts and keeps 13 digits, so that 8.05 kN is the very number that 8050 N is."""
        if self == SAME:
            return values
        with np.errstate(all="ignore"):
            converted = self.factor / values if self.is_reciprocal else values * self.factor + self.offset
            scale = 10.0 ** np.clip(12 - np.floor(np.log10(np.abs(converted))), 0, 22)
            rounded: NDArray[np.float64] = np.rint(converted * scale) / scale
        return rounded


SAME, INCHES = Conversion(), Conversion(INCH_MM)
_LENGTH = {
    "mm": 1,
    "µm": 1e-3,
    "cm": 10,
    "m": 1000,
    "in": INCH_MM,
    "ft": FOOT_MM,
    "thou mils": INCH_MM / 1000,
}
_FACTORS: dict[str, dict[str, float]] = {
    "mm": _LENGTH,
    "um": {names: factor * 1000 for names, factor in _LENGTH.items()},
    "km": {"km": 1, "m": 1e-3, "in": INCH_MM / 1e6, "million·in": 25.4, "mi miles": 1.609344},
    "n": {
        "N": 1,
        "daN": 10,
        "kN": 1000,
        "kgf kp kg": _KGF_N,
        "tf": 1000 * _KGF_N,
        "lbf lb": _LBF_N,
        "ozf oz": _LBF_N / 16,
        "kip kips": 1000 * _LBF_N,
    },
    "kg": {"kg": 1, "g": 1e-3, "t tonne tonnes": 1000, "lb lbm": _POUND_KG, "oz": _POUND_KG / 16},
    "s": {"s": 1, "ms msec": 1e-3, "min": 60, "h": 3600},
    "h": {"h": 1},
    "mm_s": {
        "mm/s": 1,
        "mm/min mmpm": 1 / 60,
        "cm/s": 10,
        "m/s": 1000,
        "m/min": 1000 / 60,
        "in/s ips": INCH_MM,
        "ipm in/min": INCH_MM / 60,
        "ft/s fps": FOOT_MM,
        "ft/min fpm": FOOT_MM / 60,
    },
    "mm_s2": {
        "mm/s²": 1,
        "mm/min²": 1 / 3600,
        "cm/s²": 10,
        "m/s²": 1000,
        "in/s² ips² ips/s": INCH_MM,
        "ft/s²": FOOT_MM,
        "g": 1000 * _KGF_N,
    },
    "mm_s3": {"mm/s³": 1, "m/s³": 1000, "in/s³": INCH_MM},
    "rpm": {"rpm 1/min min-1 r/min rev/min U/min obr/min tr/min giri/min": 1, "rps rev/s": 60},
    "per_min": {"1/min min min-1 cpm": 1, "1/h h": 1 / 60, "1/s s Hz": 60},
    "hz": {"Hz pps steps/s": 1, "kHz kpps": 1000},
    "rev": {"rev": 1, "million·rev": 1e6},
    "per_mm": {"steps/mm mm": 1, "steps/in in": 1 / INCH_MM},
    "deg": {"deg degrees": 1, "rad": 180 / math.pi},
    "arcsec": {"arcsec": 1, "arcmin": 60, "deg": 3600, "µrad": 0.648 / math.pi},
    "percent": {"% percent pct": 1},
    "w": {"W": 1, "kW": 1000, "hp": 745.7},
    "hrc": {"HRC": 1},
    "c": {"°C C": 1, "°F F": 5 / 9, "K": 1},
    "k": {"K °C C": 1, "°F F": 5 / 9},
    "nm": {
        "N·m": 1,
        "N·cm cN·m": 1e-2,
        "daN·m": 10,
        "kN·m": 1000,
        "N·mm mN·m": 1e-3,
        "kgf·cm kg·cm": _KGF_N / 100,
        "kgf·m": _KGF_N,
        "gf·cm g·cm": _KGF_N / 100_000,
        "lbf·in lb·in in·lb in·lbf": _LBF_IN_NM,
        "lbf·ft lb·ft ft·lb ft·lbf": 12 * _LBF_IN_NM,
        "oz·in ozf·in in·oz in·ozf": _LBF_IN_NM / 16,
    },
    "nm_rad": {
        "N·m/rad": 1,
        "kN·m/rad": 1000,
        "N·m/deg": 180 / math.pi,
        "N·m/arcmin": 10_800 / math.pi,
        "lbf·in/rad lb·in/rad in·lb/rad": _LBF_IN_NM,
        "lbf·in/deg lb·in/deg in·lb/deg": _LBF_IN_NM * 180 / math.pi,
    },
    "n_um": {
        "N/µm kN/mm": 1,
        "daN/µm": 10,
        "kN/µm": 1000,
        "kgf/µm kg/µm": _KGF_N,
        "N/mm": 1e-3,
        "lbf/in lb/in": _LBF_N / INCH_MM / 1000,
        "lbf/µin lb/µin": _LBF_N / INCH_MM * 1000,
    },
    "n_um_m": {"N/µm·m N·m/µm": 1, "daN/µm·m": 10, "kgf/µm·m": _KGF_N},
    "kg_m": {"kg/m g/mm": 1, "lb/ft": _POUND_KG / FOOT_MM * 1000, "lb/in": _POUND_KG / INCH_MM * 1000},
    "kg_m2": {
        "kg·m²": 1,
        "kg·cm²": 1e-4,
        "kg·mm²": 1e-6,
        "g·cm²": 1e-7,
        "lb·in²": _LB_IN2_KG_M2,
        "oz·in²": _LB_IN2_KG_M2 / 16,
        "lb·in·s² lbf·in·s² in·lb·s²": _LBF_IN_NM,
        "oz·in·s² ozf·in·s² in·oz·s²": _LBF_IN_NM / 16,
        "kgf·cm·s² kg·cm·s²": _KGF_N / 100,
    },
    "kg_m2_m": {"kg·m²/m": 1, "kg·m²/mm": 1000, "kg·cm²/m": 1e-4, "kg·cm²/mm": 0.1, "kg·mm²/m": 1e-6},
    "um_per_300mm": {"µm/300mm": 1, "mm/300mm": 1000, "in/ft": 300_000 / 12},
}
_LONGEST_UNIT = 80
_OFFSETS = {("c", "degf"): -160 / 9, ("c", "f"): -160 / 9, ("c", "k"): -273.15}
_SPELLED = str.maketrans({"μ": "u", "%": " percent ", "°": " deg ", '"': " in ", "×": "x"})
# Other spellings of a unit's words.
_SPELLINGS = {
    spelling: word
    for word, spellings in {
        "": "per",
        "mm": "millimetre millimetres millimeter millimeters",
        "um": "micron microns micrometre micrometres micrometer micrometers",
        "cm": "centimetre centimetres centimeter centimeters",
        "m": "metre metres meter meters",
        "in": "inch inches zoll",
        "ft": "foot feet",
        "s": "sec secs sek second seconds",
        "min": "mins minute minutes",
        "h": "hr hrs hour hours",
        "n": "newton newtons",
        "kn": "kilonewton kilonewtons",
        "kg": "kgs kilogram kilograms",
        "g": "gram grams",
        "lb": "lbs pound pounds",
        "oz": "ounce ounces",
        "f": "force",
        "rev": "revs revolution revolutions turn turns umdr umdrehung obrót giro vuelta",
        "steps": "step pulse pulses count counts microsteps",
        "2": "squared",
    }.items()
    for spelling in spellings.split()
}
# As in "per million inches", "/10^6 in", "@ 1M in" and "(1,000,000 inches of travel)".
_PER_MILLION = re.compile(
    r"(?:(?<![^\W_])(?:per|for|at)[\s_]+|[/@(,] ?)(?:(?:1|one|a)[\s_]+)?"
    r"(?:million|mio\.?|1 ?M(?=[\s_])|10(?:\^|\*\*)?6|10⁶|1e\+?0?6|1[,. ]?000[,. ]?000)[\s_]*"
    r"(?:(?P<inches>inch(?:es)?|in)|rev(?:s|olutions)?|turns)(?![^\W_])(?:\.?[\s_]+(?:of[\s_]+)?travel)?",
    re.IGNORECASE,
)
CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "zł": "PLN", "₹": "INR", "$": "$", "¥": "¥"}
CURRENCY = "|".join([*map(re.escape, CURRENCY_SIGNS), "[A-Z]{3}"])


def words(text: str) -> list[str]:
    """The words of a name or unit, whatever their case and whatever stands between them."""
    plain = (
        re.sub(r"′′|(?<![^\W\d])(?:''|”)", '"', unicodedata.normalize("NFKC", text))
        .casefold()
        .translate(_SPELLED)
    )
    return re.findall(r"[^\W_]+", plain)


def _key(unit: str) -> str:
    runs = re.findall(r"\d+|[^\d ]+", " ".join(words(unit)))
    spelled = [word for run in runs if (word := _SPELLINGS.get(run, run))]
    return "".join([*spelled[:-1], "2"] if spelled[-2:] == ["s", "s"] else spelled)  # mm/s/s


_CONVERSIONS = {
    (target, _key(name)): Conversion(factor, _OFFSETS.get((target, _key(name)), 0.0))
    for target, factors in _FACTORS.items()
    for names, factor in factors.items()
    for name in names.split()
}


_PER_INCH = Conversion(INCH_MM, is_reciprocal=True)
_THREADS = ("tpi", "threadsin", "threadin", "thdsin")
# These give the lead, however many starts the screw has.
_TURNS = {
    "revin": _PER_INCH,
    **dict.fromkeys(["mmu", "mmobr"], SAME),
    **{_key(f"{names.split()[0]}/rev"): Conversion(factor) for names, factor in _LENGTH.items()},
}
_FORCES = {key: found for (target, key), found in _CONVERSIONS.items() if target == "n"}
# What only one field takes, by the last part of its name.
_OF_FIELD = {
    "lead_mm": _TURNS | dict.fromkeys(_THREADS, _PER_INCH._replace(basis="threads")),
    "pitch_mm": {
        **{key: found._replace(basis="turn") for key, found in _TURNS.items()},
        **dict.fromkeys(_THREADS, _PER_INCH),
    },
    "dynamic_load_n": {
        **{f"{key}millionin": found._replace(basis="inches") for key, found in _FORCES.items()},
        **{f"{key}millionrev": found for key, found in _FORCES.items()},
    },
    "dynamic_load_per_million_inches_n": {f"{key}millionin": found for key, found in _FORCES.items()},
    "pulses_per_rev": dict.fromkeys(["stepsrev", "ppr", "cpr"], SAME),
}


def spelled_out(text: str) -> str:
    """With one wording for a rating's million inches or revolutions."""
    return _PER_MILLION.sub(lambda found: f" per million {'inches' if found['inches'] else 'revs'}", text)


@lru_cache(1024)
def split_unit(name: str) -> tuple[str, str]:
    """`speed_mm_s` as `speed` and `mm_s`. The unit is empty where the name ends in none."""
    unit = max((unit for unit in _FACTORS if name.endswith(f"_{unit}")), key=len, default="")
    return name.removesuffix(f"_{unit}") if unit else name, unit


def conversion(given: str, target: str, field: str = "") -> Conversion | None:
    """From a unit as a user writes it to a field's unit; None where it measures something else."""
    key = _known_key(given) if len(given) <= _LONGEST_UNIT else ""
    return _CONVERSIONS.get((target, key)) or _OF_FIELD.get(field, {}).get(key)


@lru_cache(1024)
def _known_key(given: str) -> str:
    return _key(spelled_out(given))


def is_unit(text: str) -> bool:
    return any(conversion(text, target) for target in _FACTORS)


def accepted(target: str) -> list[str]:
    """One spelling of each unit that converts to a field's unit, its own first."""
    factors = _FACTORS[target]
    return [names.split()[0] for names in sorted(factors, key=lambda names: factors[names] != 1)]


def currency(text: str) -> str | None:
    """The ISO code of a currency, or its sign where several share that."""
    if text.lower() in CURRENCY_SIGNS:
        return CURRENCY_SIGNS[text.lower()]
    return text.upper() if re.fullmatch("[A-Za-z]{3}", text) else None
