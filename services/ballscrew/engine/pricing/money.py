"""Amounts of money, in decimals."""

from decimal import ROUND_HALF_UP, Context, Decimal
from functools import lru_cache

# ISO 4217's currencies whose minor unit is not a hundredth.
_WHOLE = "BIF CLP DJF GNF ISK JPY KMF KRW PYG RWF UGX VND VUV XAF XOF XPF"
_THOUSANDTHS = "BHD IQD JOD KWD LYD OMR TND"
_PLACES = dict.fromkeys(_WHOLE.split(), 0) | dict.fromkeys(_THOUSANDTHS.split(), 3)
_MINOR_UNITS = {currency: Decimal(1).scaleb(-places) for currency, places in _PLACES.items()}
_CENT = Decimal("0.01")
# Our own, since a program that uses the library may have set another precision for its thread.
EXACT = Context(prec=60, rounding=ROUND_HALF_UP)


def places_of(currency: str) -> int:
    return _PLACES.get(currency, 2)


def rounded(amount: Decimal, currency: str) -> Decimal:
    """Half up, to the currency's minor unit."""
    return EXACT.quantize(amount, _MINOR_UNITS.get(currency, _CENT))


@lru_cache(maxsize=4096)
def written(amount: Decimal, currency: str) -> str:
    """With the currency's decimals, and any further ones that a unit price has."""
    short = rounded(amount, currency)
    return format(short if short == amount else EXACT.normalize(amount), "f")
