"""Small tables, given by their lines."""

import pytest

from ballscrew.catalogue.exchange import import_edition
from ballscrew.errors import InputError

HEAD = "model,nominal_diameter_mm,lead_mm,dynamic_load_n,static_load_n"


def imported(*lines, maker="Acme", **settings):
    return import_edition("\n".join([*lines, ""]).encode(), maker=maker, **settings)


def faults(*lines, **settings):
    with pytest.raises(InputError) as caught:
        imported(*lines, **settings)
    return caught.value.faults


def refusal(*lines, **settings):
    return [fault.detail for fault in faults(*lines, **settings)]


def figures(part, names):
    return tuple(getattr(part, name) for name in names.split())
