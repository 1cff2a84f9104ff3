"""Writes a list of motors in the form that the import reads."""

from collections.abc import Iterator

from ballscrew.core.motors import Motor
from ballscrew.motor_sheets.curves import written_curve
from ballscrew.motors.example import example_list
from ballscrew.motors.model import MotorList
from ballscrew.tables import Format, write_table

_FIGURES = [name for name in Motor.__struct_fields__ if name != "torque_curve"]
_TEMPLATE_HEADERS = (
    *("name", "type", "rated_torque [N·m]", "peak_torque [N·m]", "max_speed [rpm]", "rotor_inertia [kg·cm²]"),
    *("max_inertia_ratio", "shaft_diameter [mm]", "torque_curve"),
)


def export_motor_list(motor_list: MotorList, format: Format) -> Iterator[bytes]:
    """Imported under the same name, it gives the same list."""
    rows = (
        [*(getattr(motor, name) for name in _FIGURES), written_curve(motor.torque_curve)]
        for motor in motor_list.motors
    )
    return write_table(format, [*_FIGURES, "torque_curve"], rows, sheet="Motors")


def template(format: Format) -> Iterator[bytes]:
    """A few of the example's sizes, in a data sheet's units."""
    rows = (
        [
            motor.name,
            motor.motor_type,
            motor.motor_rated_torque_nm,
            motor.motor_peak_torque_nm,
            motor.motor_speed_rpm,
            round((motor.motor_inertia_kg_m2 or 0) * 1e4, 6),
            motor.max_inertia_ratio,
            motor.motor_shaft_diameter_mm,
            written_curve(motor.torque_curve),
        ]
        for motor in example_list().motors[2:5]
    )
    return write_table(format, _TEMPLATE_HEADERS, rows, sheet="Motors")
