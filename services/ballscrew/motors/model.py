"""A list of motors, which never changes."""

import hashlib
from collections.abc import Callable
from functools import cached_property
from typing import NamedTuple

import msgspec

from ballscrew.core.motors import Motor
from ballscrew.ids import id_of

MAX_MOTORS = 200
MAX_CURVE_POINTS = 200


class MotorList(msgspec.Struct, frozen=True, dict=True):
    name: str
    motors: tuple[Motor, ...]

    @cached_property
    def as_json(self) -> bytes:
        return msgspec.json.encode(self)

    @cached_property
    def hash(self) -> str:
        return hashlib.sha256(self.as_json).hexdigest()

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)


class ShelvedList(NamedTuple):
    """A stored list, which is read only if a request names it."""

    name: str
    hash: str
    read: Callable[[], MotorList]

    @property
    def id(self) -> str:
        return id_of(self.name, self.hash)


class Shelf(NamedTuple):
    """A client's lists at one time, newest first."""

    lists: tuple[ShelvedList, ...] = ()
    version: int = 0  # how many imports the client had made
