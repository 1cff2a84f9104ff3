"""Reads a list of motors from a table: all of it, or nothing."""

import math
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from typing import IO, NamedTuple

import msgspec

from ballscrew import ids
from ballscrew.core.drive import STEPPER_SPEED_RPM
from ballscrew.core.motors import Motor, MotorPoint
from ballscrew.errors import Fault, InputError, TooLargeError
from ballscrew.messages import Message
from ballscrew.messages.drives import BadMotorList, MotorFigure, MotorNote
from ballscrew.motor_sheets import columns as named
from ballscrew.motor_sheets.curves import read_curve
from ballscrew.motor_sheets.table import MotorTable
from ballscrew.motors.example import EXAMPLE_NAME
from ballscrew.motors.model import MAX_MOTORS, MotorList
from ballscrew.schemas import application
from ballscrew.schemas.validation import validate
from ballscrew.tables import Options
from ballscrew.tables.cells import quoted

DEFAULT_NAME = "motors"
_MOST_FAULTS = 100
_STEPPER, _SERVO = re.compile("step|schritt", re.I), re.compile("servo|bldc|brushless|pmsm|synchron", re.I)
_POWER_AGREES_WITHIN = 1.25
# Rotor inertia over rated torque, in s². Beyond these, a unit is likely wrong.
_LEAST_INERTIA_S2, _MOST_INERTIA_S2 = 1e-6, 2e-2


class ImportedMotors(NamedTuple):
    motor_list: MotorList
    notes: list[str]  # what was derived or left out, and figures that may be mistakes


@dataclass
class _Draft:
    """One motor, from its first row and any more that hold points of its curve."""

    row: int
    cells: dict[str, str | float]
    points: list[MotorPoint] = field(default_factory=list)


def read_motor_list(
    source: bytes | IO[bytes],
    *,
    name: str = DEFAULT_NAME,
    ignore: Collection[str] = (),
    options: Options | None = None,
) -> ImportedMotors:
    """Raises `InputError`, with the row of each fault."""
    if not ids.NAME.fullmatch(name) or name == EXAMPLE_NAME:
        raise InputError.at("", BadMotorList.bad_format__name(name=quoted(name), example=EXAMPLE_NAME))
    reader = _Reader(MotorTable(source, ignore, options))
    motors = reader.motors()
    notes = [*reader.notes(), *_doubts(motors)]
    return ImportedMotors(MotorList(name, tuple(motors)), [*reader.table.notes, *map(str, notes)])


class _Reader:
    def __init__(self, table: MotorTable) -> None:
        self.table, self._faults = table, list[Fault]()
        self._derived: dict[MotorNote, list[str]] = {}  # the motors to which each applies
        self._speeds_rpm = {
            name: rpm for name, each in table.by_name.items() if (rpm := named.speed_of(each)) is not None
        }
        self._speed_is_top = table.by_name.keys().isdisjoint((named.POINT_TORQUE, named.TOP_SPEED))
        # With no other column for it, `type` is the motor's name, as in many catalogues.
        self._name = named.NAME if named.NAME in table.by_name else named.TYPE
        if self._name not in table.by_name:
            raise InputError.at("", BadMotorList.required__name_column())

    def motors(self) -> list[Motor]:
        motors = [motor for name, draft in self._drafts().items() if (motor := self._motor(name, draft))]
        if self._faults:
            raise InputError(self._faults[:_MOST_FAULTS])
        if not motors:
            raise InputError.at("", BadMotorList.required__motors())
        return motors

    def notes(self) -> Iterator[Message]:
        return (sentence(motors=_some(names)) for sentence, names in self._derived.items())

    def _refuse(self, row: int, column: str, cause: Message) -> None:
        self._faults.append(self.table.located(row, self.table.by_name.get(column), cause))

    def _rows(self) -> Iterator[tuple[int, dict[str, str | float]]]:
        for chunk in self.table.chunks():
            for index, (row, cells) in enumerate(zip(chunk.rows, chunk.records(), strict=True)):
                if len(self._faults) >= _MOST_FAULTS:
                    return
                if found := chunk.faults.get(index):
                    self._faults += (self.table.located(row, each.column, each.message) for each in found)
                elif cells:
                    yield row, cells

    def _drafts(self) -> dict[str, _Draft]:
        drafts: dict[str, _Draft] = {}
        name = ""
        for row, cells in self._rows():
            if self._speed_is_top and named.POINT_SPEED in cells:
                cells[named.TOP_SPEED] = cells.pop(named.POINT_SPEED)
            speed_rpm, torque_nm = cells.pop(named.POINT_SPEED, None), cells.pop(named.POINT_TORQUE, None)
            is_point = speed_rpm is not None and torque_nm is not None
            # Under a merged cell, further points of a curve have no name.
            name = str(cells.pop(self._name, name if is_point and not cells else ""))
            if not name:
                self._refuse(row, self._name, BadMotorList.required__name())
                continue
            draft = drafts.setdefault(name, _Draft(row, cells))
            if len(drafts) > MAX_MOTORS:
                raise TooLargeError.at("", BadMotorList.too_large(limit_motors=MAX_MOTORS))
            if draft.row != row and not (is_point and cells.items() <= draft.cells.items()):
                self._refuse(row, self._name, BadMotorList.conflict__same_name(name=quoted(name)))
            elif speed_rpm is not None and torque_nm is not None:
                draft.points.append(MotorPoint(float(speed_rpm), float(torque_nm)))
            elif speed_rpm is not None or torque_nm is not None:
                self._refuse(
                    row,
                    named.POINT_TORQUE if speed_rpm is None else named.POINT_SPEED,
                    BadMotorList.required__point(),
                )
        return drafts

    def _motor(self, name: str, draft: _Draft) -> Motor | None:
        cells, kind = draft.cells, draft.cells.get(named.TYPE)
        figures = {each: float(value) for each, value in cells.items() if isinstance(value, float)}
        document: dict[str, object] = {"name": name}
        if kind is not None and not (_STEPPER.search(str(kind)) or _SERVO.search(str(kind))):
            self._refuse(draft.row, named.TYPE, BadMotorList.bad_format__type(text=quoted(str(kind))))
        elif kind is not None or named.HOLDING in figures:
            document[named.TYPE] = "stepper" if kind is None or _STEPPER.search(str(kind)) else "servo"
        if points := self._curve(draft, figures):
            document[named.CURVE] = msgspec.to_builtins(points)
        self._derive(name, figures, has_curve=bool(points))
        document |= {each: value for each, value in figures.items() if each in Motor.__struct_fields__}
        try:
            validate(application.Motor, document)
        except InputError as error:
            for fault in error.faults:
                self._refuse(draft.row, "".join(fault.pointer.split("/")[1:2]), fault.message)
            return None
        return msgspec.convert(document, Motor)

    def _curve(self, draft: _Draft, figures: dict[str, float]) -> list[MotorPoint]:
        points = draft.points + [
            MotorPoint(rpm, figures[name]) for name, rpm in self._speeds_rpm.items() if name in figures
        ]
        if len(draft.points) == 1:
            self._refuse(draft.row, named.POINT_TORQUE, BadMotorList.required__more_points())
        if text := draft.cells.get(named.CURVE):
            try:
                points += read_curve(str(text), self.table.by_name[named.CURVE].unit, self.table.number)
            except InputError as error:
                self._refuse(draft.row, named.CURVE, error.faults[0].message)
        return sorted(set(points), key=lambda point: point.speed_rpm)

    def _derive(self, name: str, figures: dict[str, float], *, has_curve: bool) -> None:
        """Fills in the figures that follow from others, and notes that."""
        noted = []
        power_w, rated_rpm = figures.get(named.POWER, 0), figures.get(named.RATED_SPEED, 0)
        if power_w > 0 and rated_rpm > 0:
            from_power_nm = power_w / (rated_rpm * math.pi / 30)
            if named.RATED not in figures:
                figures[named.RATED] = float(f"{from_power_nm:.4g}")
                noted.append(MotorNote.rated_from_power)
            elif not 1 / _POWER_AGREES_WITHIN < figures[named.RATED] / from_power_nm < _POWER_AGREES_WITHIN:
                noted.append(MotorNote.power_disagrees)
        if named.HOLDING in figures:
            figures.setdefault(named.PEAK, figures[named.HOLDING])
        if rated_rpm and not has_curve and named.TOP_SPEED not in figures:
            figures[named.TOP_SPEED] = rated_rpm
            noted.append(MotorNote.top_is_rated_speed)
        elif rated_rpm and not has_curve and figures[named.TOP_SPEED] > rated_rpm:
            noted.append(MotorNote.level_to_top_speed)
        for sentence in noted:
            self._derived.setdefault(sentence, []).append(name)


def _doubts(motors: list[Motor]) -> Iterator[Message]:
    """The figures that no motor gives, and so go unchecked; those that only some give; and likely slips."""
    lacks = {
        MotorFigure.rated_torque: lambda it: not it.motor_rated_torque_nm and it.motor_type != "stepper",
        MotorFigure.peak_torque: lambda it: not (it.motor_peak_torque_nm or it.torque_curve),
        MotorFigure.speed: lambda it: not (it.motor_speed_rpm or it.torque_curve),
        MotorFigure.rotor_inertia: lambda it: not it.motor_inertia_kg_m2,
    }
    for figure, is_lacking in lacks.items():
        names = [motor.name for motor in filter(is_lacking, motors)]
        if len(names) == len(motors):
            yield MotorNote.none_gives(figure=figure())
        elif names:
            yield MotorNote.some_lack(figure=figure(), motors=_some(names))
    if names := [each.name for each in motors if each.motor_type == "stepper" and not each.torque_curve]:
        yield MotorNote.stepper_without_curve(motors=_some(names), speed_rpm=STEPPER_SPEED_RPM)
    if names := [each.name for each in motors if _has_odd_inertia(each)]:
        yield MotorNote.odd_inertia(motors=_some(names))


def _has_odd_inertia(motor: Motor) -> bool:
    torque_nm = motor.motor_rated_torque_nm or motor.motor_peak_torque_nm
    if not torque_nm or not motor.motor_inertia_kg_m2:
        return False
    return not _LEAST_INERTIA_S2 <= motor.motor_inertia_kg_m2 / torque_nm <= _MOST_INERTIA_S2


def _some(names: list[str], most: int = 5) -> list[str | Message]:
    more = [MotorNote.more(count=len(names) - most)] if len(names) > most else []
    return [*map(quoted, names[:most]), *more]
