"""The units that a header or a cell may give, by the unit that ends a field's name."""

import math
import re
import unicodedata
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

# Exact by definition.
INCH_MM = 25.4
_FOOT_MM = 304.8
_POUND_KG = 0.45359237
_KGF_N = 9.80665
_LBF_N = _POUND_KG * _KGF_N
_LB_IN2_KG_M2 = _POUND_KG * (INCH_MM / 1000) ** 2
_LBF_IN_NM = _LBF_N * INCH_MM / 1000


class Conversion(NamedTuple):
    factor: float = 1.0
    offset: float = 0.0

    def apply(self, values: NDArray[np.float64]) -> NDArray[np.float64]:
        """Converts and keeps 13 digits, so that 8.05 kN is the very number that 8050 N is."""
        if self == (1, 0):
            return values
        with np.errstate(all="ignore"):
            converted = values * self.factor + self.offset
            scale = 10.0 ** np.clip(12 - np.floor(np.log10(np.abs(converted))), 0, 22)
            rounded: NDArray[np.float64] = np.rint(converted * scale) / scale
        return rounded


_LENGTH = {
    "mm millimetres millimeters": 1,
    "µm micron microns": 1e-3,
    "cm": 10,
    "m": 1000,
    "in inch inches": INCH_MM,
    "ft feet": _FOOT_MM,
}
_FACTORS: dict[str, dict[str, float]] = {
    "mm": _LENGTH,
    "um": {names: factor * 1000 for names, factor in _LENGTH.items()},
    "km": {"km": 1, "m": 1e-3, "in inch inches": INCH_MM / 1e6, "mi miles": 1.609344},
    "n": {
        "N newton newtons": 1,
        "daN": 10,
        "kN": 1000,
        "kgf kp kg": _KGF_N,
        "tf": 1000 * _KGF_N,
        "lbf lb lbs": _LBF_N,
        "kip": 1000 * _LBF_N,
    },
    "kg": {"kg": 1, "g": 1e-3, "t": 1000, "lb lbs lbm": _POUND_KG, "oz": _POUND_KG / 16},
    "s": {"s sec seconds": 1, "ms": 1e-3, "min minutes": 60, "h": 3600},
    "h": {"h hr hrs hours": 1},
    "mm_s": {
        "mm/s mm/sec": 1,
        "mm/min": 1 / 60,
        "cm/s": 10,
        "m/s m/sec": 1000,
        "m/min": 1000 / 60,
        "in/s ips in/sec inch/s": INCH_MM,
        "ipm in/min inch/min": INCH_MM / 60,
        "ft/s": _FOOT_MM,
        "ft/min fpm": _FOOT_MM / 60,
    },
    "mm_s2": {"mm/s²": 1, "m/s²": 1000, "in/s²": INCH_MM, "ft/s²": _FOOT_MM, "g": 1000 * _KGF_N},
    "rpm": {"rpm 1/min min-1 r/min rev/min U/min": 1, "rps rev/s": 60},
    "per_min": {"1/min min min-1 cpm": 1, "1/h h": 1 / 60, "1/s s Hz": 60},
    "hz": {"Hz pps": 1, "kHz": 1000},
    "rev": {"rev revs revolutions": 1},
    "deg": {"deg degrees": 1, "rad": 180 / math.pi},
    "arcsec": {"arcsec": 1, "arcmin": 60, "deg": 3600, "µrad": 0.648 / math.pi},
    "percent": {"% percent pct": 1},
    "hrc": {"HRC": 1},
    "c": {"°C C": 1, "°F F": 5 / 9, "K": 1},
    "k": {"K °C C": 1, "°F F": 5 / 9},
    "nm": {
        "N·m": 1,
        "N·cm": 1e-2,
        "N·mm mN·m": 1e-3,
        "kgf·cm kg·cm": _KGF_N / 100,
        "kgf·m": _KGF_N,
        "lbf·in lb·in in·lb in·lbf in·lbs": _LBF_IN_NM,
        "lbf·ft lb·ft ft·lb ft·lbf ft·lbs": 12 * _LBF_IN_NM,
        "oz·in ozf·in in·oz": _LBF_IN_NM / 16,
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
    "kg_m": {"kg/m g/mm": 1, "lb/ft": _POUND_KG / _FOOT_MM * 1000, "lb/in": _POUND_KG / INCH_MM * 1000},
    "kg_m2": {
        "kg·m²": 1,
        "kg·cm²": 1e-4,
        "kg·mm²": 1e-6,
        "g·cm²": 1e-7,
        "lb·in²": _LB_IN2_KG_M2,
        "oz·in²": _LB_IN2_KG_M2 / 16,
        "lb·in·s² lbf·in·s²": _LBF_IN_NM,
        "oz·in·s²": _LBF_IN_NM / 16,
    },
    "kg_m2_m": {"kg·m²/m": 1, "kg·m²/mm": 1000, "kg·cm²/m": 1e-4, "kg·cm²/mm": 0.1, "kg·mm²/m": 1e-6},
    "um_per_300mm": {"µm/300mm": 1, "mm/300mm": 1000, "in/ft": 300_000 / 12},
}
_OFFSETS = {("c", "degf"): -160 / 9, ("c", "f"): -160 / 9, ("c", "k"): -273.15}
_SPELLED = str.maketrans({"μ": "u", "%": " percent ", "°": " deg ", '"': " in ", "×": "x"})
_CURRENCY_SIGNS = {"€": "EUR", "£": "GBP", "zł": "PLN", "₹": "INR", "$": "$", "¥": "¥"}
CURRENCY = "|".join([*map(re.escape, _CURRENCY_SIGNS), "[A-Z]{3}"])


def words(text: str) -> list[str]:
    """The words of a name or unit, whatever their case and whatever stands between them."""
    plain = unicodedata.normalize("NFKC", text).casefold().translate(_SPELLED)
    return re.findall(r"[^\W_]+", plain)


def _key(unit: str) -> str:
    return "".join(word for word in words(unit) if word != "per")


_CONVERSIONS = {
    (target, _key(name)): Conversion(factor, _OFFSETS.get((target, _key(name)), 0.0))
    for target, factors in _FACTORS.items()
    for names, factor in factors.items()
    for name in names.split()
}


def split_unit(name: str) -> tuple[str, str]:
    """`speed_mm_s` as `speed` and `mm_s`. The unit is empty where the name ends in none."""
    unit = max((unit for unit in _FACTORS if name.endswith(f"_{unit}")), key=len, default="")
    return name.removesuffix(f"_{unit}") if unit else name, unit


def conversion(given: str, target: str) -> Conversion | None:
    """From a unit as a user writes it to a field's unit; None where it measures something else."""
    return _CONVERSIONS.get((target, _key(given)))


def is_unit(text: str) -> bool:
    return any(conversion(text, target) for target in _FACTORS)


def accepted(target: str) -> list[str]:
    """One spelling of each unit that converts to a field's unit, its own first."""
    factors = _FACTORS[target]
    return [names.split()[0] for names in sorted(factors, key=lambda names: factors[names] != 1)]


def currency(text: str) -> str | None:
    """The ISO code of a currency, or its sign where several share that."""
    if text.lower() in _CURRENCY_SIGNS:
        return _CURRENCY_SIGNS[text.lower()]
    return text.upper() if re.fullmatch("[A-Za-z]{3}", text) else None
