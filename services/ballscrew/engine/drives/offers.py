"""The motors and ratios that a request offers."""

from collections.abc import Mapping
from difflib import get_close_matches
from functools import lru_cache

from msgspec import Struct, convert

from ballscrew.core.inputs import Drives
from ballscrew.core.motors import Motor, drives_of
from ballscrew.errors import InputError
from ballscrew.ids import is_named
from ballscrew.messages.drives import BadDrive
from ballscrew.motors.example import example_list
from ballscrew.motors.model import Shelf, ShelvedList

OFFER_FIELDS = ("motors", "motor_list", "motor", "gear_ratios")


class Offer(Struct, frozen=True):
    """The fields of `drive` that leave something to choose, and its one `gear_ratio`."""

    motors: tuple[Motor, ...] = ()
    motor_list: str | None = None
    motor: str | None = None
    gear_ratios: tuple[float, ...] = ()
    gear_ratio: float = 1


def without_offer(document: Mapping[str, object]) -> tuple[Mapping[str, object], dict[str, object]]:
    """The request with no choice of drive in it, and the fields that were taken out."""
    application = document["application"]
    if not isinstance(application, dict) or application.get("drive", {}).keys().isdisjoint(OFFER_FIELDS):
        return document, {}
    drive = dict(application["drive"])
    offer = {name: drive.pop(name) for name in OFFER_FIELDS if name in drive}
    return {**document, "application": application | {"drive": drive}}, offer


def offered(drive: Mapping[str, object], shelf: Shelf) -> Drives:
    """Raises `InputError` for a list or a motor that is not there."""
    offer, shared = convert(drive, Offer), convert(drive, Motor)
    motors = named_list(offer.motor_list, shelf).read().motors if offer.motor_list else offer.motors
    names = [motor.name for motor in motors]
    if offer.motor and offer.motor not in names:
        nearest = get_close_matches(offer.motor, names, 3, cutoff=0)
        raise InputError.at("/application/drive/motor", BadDrive.unknown_motor(nearest=nearest))
    return _drives(motors or (Motor(),), offer.gear_ratios or (offer.gear_ratio,), shared, offer.motor)


# A batch's rows with the same offer get the same object, and are rated side by side.
_drives = lru_cache(maxsize=32)(drives_of)


def list_named_in(document: Mapping[str, object]) -> str | None:
    """A calculation's `drive.motor_list`."""
    application = document.get("application")
    name = application.get("drive", {}).get("motor_list") if isinstance(application, dict) else None
    return name if isinstance(name, str) else None


def named_list(name_or_id: str, shelf: Shelf) -> ShelvedList:
    """One of the client's, or the example."""
    example = example_list()
    for each in (*shelf.lists, ShelvedList(example.name, example.hash, example_list)):
        if is_named(each.name, each.hash, name_or_id):
            return each
    raise InputError.at("/application/drive/motor_list", BadDrive.unknown_motor_list(example=example.name))
