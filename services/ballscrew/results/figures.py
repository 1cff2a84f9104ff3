"""A rating's figures. The engine fills each record with arrays, and reads a `Figure` out for each row."""

from typing import Annotated, Generic, TypeVar

from ballscrew.results import Record

F = TypeVar("F")


class Figures(Record, Generic[F]):
    later_from = "sag_mm"

    max_force_n: Annotated[
        F, "The largest of any phase, or the peak force. On one screw, without the load factor."
    ]
    dynamic_load_n: Annotated[F, "As derated for this variant."]
    static_load_n: Annotated[F, "As derated for this variant."]
    max_speed_rpm: F
    mean_speed_rpm: Annotated[F, "Over the whole cycle, pauses included."]
    thread_length_mm: F
    free_length_mm: F
    loaded_length_mm: F
    mean_load_n: Annotated[F, "The larger direction's cubic mean, before any factor."]
    equivalent_load_n: Annotated[F, "The one steady load that gives the same life."]
    required_dynamic_load_n: Annotated[F, "The rating that would just give the life asked for."]
    load_factor: F
    life_rev: F
    life_h: F
    life_km: F
    static_safety: F
    permissible_ball_speed_rpm: F
    permissible_whirl_speed_rpm: F
    permissible_buckling_load_n: F
    permissible_shaft_load_n: F
    shaft_stiffness_n_um: F
    nut_stiffness_n_um: F
    bearing_stiffness_n_um: F
    stiffness_n_um: F
    backlash_mm: F
    positioning_error_mm: F
    lead_compensation_um: Annotated[
        F, "The travel deviation to order over the thread, for the temperature rise."
    ]
    preload_torque_nm: Annotated[F, "At the screw."]
    load_inertia_kg_m2: Annotated[F, "At the motor, without its rotor."]
    steady_torque_nm: Annotated[
        F, "At the motor and before the margin, as are the peak, RMS and holding torques."
    ]
    peak_torque_nm: F
    rms_torque_nm: F
    holding_torque_nm: Annotated[F, "The largest at rest."]
    brake_torque_nm: Annotated[F, "At the screw: the heaviest mass's weight, without the counterbalance."]
    peak_power_w: F
    lead_angle_deg: F
    driving_efficiency: F
    back_driving_efficiency: F
    back_driving_torque_nm: Annotated[F, "At the screw, under the largest force."]
    motor_speed_rpm: F
    pulse_rate_hz: F
    resolution_mm: F
    required_pulses_per_rev: F
    step_angle_deg: Annotated[F, "The motor's angle for one step of the resolution."]
    inertia_ratio: F
    required_motor_inertia_kg_m2: F
    required_journal_diameter_mm: Annotated[F, "The smallest driven end that would do."]
    motor_thrust_n: Annotated[F, "What the motor's peak torque can push one screw with."]
    permissible_speed_mm_s: F
    required_pretension_n: Annotated[F, "The pretension that would absorb the temperature rise."]
    sag_mm: Annotated[F, "Of the longest span, under the shaft's own weight."]
    screw_supports: Annotated[F, "How many were counted."]
    twist_stiffness_n_um: Annotated[F, "The shaft's twist, as a stiffness along the axis."]
    drive_stiffness_n_um: Annotated[F, "`stiffness_n_um` with the twist."]
    natural_frequency_hz: Annotated[F, "Of the mass on the drive stiffness."]
    required_bearing_dynamic_load_n: Annotated[F, "Of a thrust bearing that gives the life asked for."]
    max_bearing_bore_mm: Annotated[F, "The largest that the shaft can take."]
    friction_power_w: Annotated[F, "The mean loss in one screw and its bearings."]
    safe_torque_limit_nm: Annotated[F, "At the motor: the most whose thrust the axis bears."]
    motor_brake_torque_nm: Annotated[F, "`brake_torque_nm` at the motor."]
    regenerated_power_w: Annotated[F, "The most that the load drives back into the motor."]
    life_cycles: Annotated[F, "Runs of the work; for a spectrum, out and back over the stroke."]


class MainFigures(Record, Generic[F]):
    """Those of the `Figures` that a summary gives."""

    max_force_n: F
    equivalent_load_n: F
    life_h: F
    life_km: F
    static_safety: F
    max_speed_rpm: F
    permissible_speed_mm_s: F
    positioning_error_mm: F
    peak_torque_nm: F
    rms_torque_nm: F


class ErrorBudget(Record, Generic[F]):
    """The terms of the positioning error."""

    later_from = "twist_mm"

    lead_mm: F
    thermal_mm: F
    pitching_mm: F
    stretch_mm: F
    backlash_mm: F
    twist_mm: F
