"""Which currencies a sign can stand for."""

import re

# A dollar's code ends in D. The others are mostly pesos.
_CODES_OF_SIGNS = {
    "$": re.compile("..D|MXN|ARS|BRL|CLP|COP|UYU|DOP|CUP|NIO|CVE|MOP|TOP|WST"),
    "¥": re.compile("JPY|CNY"),
}


def agrees(named: str, currency: str) -> bool:
    """Whether a code or a sign can mean this currency."""
    codes = _CODES_OF_SIGNS.get(named)
    return named == currency or bool(codes and codes.fullmatch(currency))
