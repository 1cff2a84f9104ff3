"""The headers and units that motors' data sheets use."""

import re
import unicodedata

from ballscrew.tables import Column, Field, units
from ballscrew.tables.headers import Kind, Vocabulary, bracketed

NAME, TYPE, CURVE = "name", "motor_type", "torque_curve"
RATED, PEAK, TOP_SPEED = "motor_rated_torque_nm", "motor_peak_torque_nm", "motor_speed_rpm"
ROTOR = "motor_inertia_kg_m2"
# These are no fields of a motor, but give some.
POWER, RATED_SPEED, HOLDING = "rated_power_w", "rated_speed_rpm", "holding_torque_nm"
POINT_SPEED, POINT_TORQUE = "curve_speed_rpm", "curve_torque_nm"

# As in ×10⁻⁴, 10^-4 and 1e-4. A positive power may mean either the unit or the figure, and is no unit to us.
_POWER_OF_TEN = re.compile(
    r"(?:[×x*·] ?)?(?<![\d.])(?:10 ?(?:\^|\*\*)?|1e) ?[-−–] ?0?([1-9])(?!\d) ?[×x*·]?", re.I
)
_AT_SPEED = re.compile(
    r"(?:(?:peak|max\.?|pull-?out)?[ _]*(?:torque|[TM])[ _]*(?P<before>[^@\d]*?)[ _]*(?:at|@)?[ _]*)?"
    r"(?P<rpm>\d{1,6}|\d{1,3}[,. ]\d{3})[ _]*(?:rpm|r/min|1/min|min-1)[ _]*(?P<after>.*)",
    re.I,
)
_SYMBOL = re.compile(r" (?:[MTJnNP]_?(?:[nNrRpPmMhH]|max|rot|nom)?)(?= ?[\[(])")  # as in Rated torque Mn [Nm]


class ScaledField(Field):
    """Its unit may come with a power of ten."""

    def conversion(self, unit: str) -> units.Conversion | None:
        power, unit = _without_power(unit)
        found = super().conversion(unit)
        return found._replace(factor=found.factor * 10.0**-power) if found and power else found


def _without_power(text: str) -> tuple[int, str]:
    plain = unicodedata.normalize("NFKC", text)
    found = _POWER_OF_TEN.search(plain)
    return (int(found[1]), plain.replace(found[0], " ")) if found else (0, text)


def _field(name: str, aliases: str, kind: Kind = "number") -> Field:
    unit = units.split_unit(name)[1] if kind == "number" else ""
    return ScaledField(name, kind, tuple(f"{alias}_{unit}" if unit else alias for alias in aliases.split()))


FIELDS = (
    _field(
        NAME, "motor model motor_name motor_model designation part_number part_no bezeichnung typ", "code"
    ),
    _field(TYPE, "type kind technology", "code"),
    _field(
        RATED,
        "rated_torque continuous_torque cont_torque nominal_torque continuous_rated_torque torque_rated "
        "nennmoment nenndrehmoment bemessungsmoment mn tn",
    ),
    _field(
        PEAK,
        "peak_torque max_torque maximum_torque torque_peak torque_max instantaneous_maximum_torque "
        "instantaneous_peak_torque momentary_max_peak_torque spitzenmoment maximalmoment mmax tmax tp",
    ),
    _field(
        TOP_SPEED,
        "motor_speed max_speed maximum_speed top_speed speed_max max_motor_speed maximum_motor_speed "
        "max_rotational_speed maximum_rotational_speed maximaldrehzahl max_drehzahl nmax max",
    ),
    _field(
        ROTOR,
        "motor_inertia rotor_inertia inertia moment_of_inertia rotor_moment_of_inertia "
        "motor_moment_of_inertia trägheitsmoment rotorträgheitsmoment j jm jrot",
    ),
    _field("torque_limit_nm", "drive_torque_limit"),
    _field("max_inertia_ratio", "inertia_ratio load_inertia_ratio allowable_inertia_ratio", "ratio"),
    _field("pulses_per_rev", "steps_per_rev counts_per_rev ppr encoder_ppr"),
    _field("motor_shaft_diameter_mm", "shaft_diameter shaft wellendurchmesser"),
    _field(CURVE, "curve speed_torque_curve torque_speed_curve", "text"),
    _field(POWER, "power rated_output output rated_output_power nennleistung pn"),
    _field(
        RATED_SPEED,
        "nominal_speed speed_rated rated_motor_speed rated_rotational_speed nenndrehzahl nn rated",
    ),
    _field(HOLDING, "haltemoment"),
    _field(POINT_SPEED, "speed"),
    _field(POINT_TORQUE, "torque pull_out_torque"),
)
_CURVE_FIELD = next(field for field in FIELDS if field.name == CURVE)


def speed_of(column: Column) -> float | None:
    """Of a column that holds the curve's torque at one speed."""
    found = re.fullmatch(r"at_(\d+)_nm", column.field.name) if column.field else None
    return float(found[1]) if found else None


def bears_on_a_check(header: str) -> bool:
    """By its unit. Such a column is not left out unasked, for it may be a limit under a name that we lack."""
    words = units.words(_without_power(header)[1])
    endings = (" ".join(words[start:]) for start in range(max(len(words) - 5, 1), len(words)))
    return any(units.conversion(each, unit) for each in endings for unit in ("nm", "kg_m2", "rpm"))


class MotorVocabulary(Vocabulary):
    def column(self, index: int, header: str) -> Column:
        if at_speed := _AT_SPEED.fullmatch(unicodedata.normalize("NFKC", header).replace("−", "-")):
            field = ScaledField(f"at_{re.sub(r'[^0-9]', '', at_speed['rpm'])}_nm")
            unit = (at_speed["after"] or at_speed["before"] or "").strip("[]() _")
            return Column(index, header, field, unit) if field.conversion(unit) else Column(index, header)
        name, unit = bracketed(header)
        if unit and super().column(index, name).field is _CURVE_FIELD:
            unit = unit.strip("]) ")
            return (
                Column(index, header, _CURVE_FIELD, unit)
                if units.conversion(unit, "nm")
                else Column(index, header)
            )
        power, plain = _without_power(header)
        found = super().column(index, plain)
        if not found.field:
            found = super().column(index, _SYMBOL.sub("", plain))
        if power and not (found.field and found.field.unit):
            return Column(index, header)
        unit = f"1e-{power} {found.unit or (found.field and found.field.unit)}" if power else found.unit
        return Column(index, header, found.field, unit)
