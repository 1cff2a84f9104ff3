"""Which of an evaluation's figures a result gives."""

from ballscrew.core.arrays import Floats
from ballscrew.core.evaluation import Evaluation
from ballscrew.results.figures import Figures, MainFigures


def main_figures_of(case: Evaluation) -> MainFigures[Floats]:
    return MainFigures(
        max_force_n=case.load.max_force_n,
        equivalent_load_n=case.equivalent_load_n,
        life_h=case.life_h,
        life_km=case.life_km,
        static_safety=case.static_safety,
        max_speed_rpm=case.max_speed_rpm,
        permissible_speed_mm_s=case.permissible_speed_mm_s,
        positioning_error_mm=case.positioning_error_mm,
        peak_torque_nm=case.peak_torque_nm,
        rms_torque_nm=case.rms_torque_nm,
    )


def figures_of(case: Evaluation) -> Figures[Floats]:
    return Figures(
        max_force_n=case.load.max_force_n,
        dynamic_load_n=case.dynamic_load_n,
        static_load_n=case.static_load_n,
        max_speed_rpm=case.max_speed_rpm,
        mean_speed_rpm=case.mean_speed_rpm,
        thread_length_mm=case.thread_length_mm,
        free_length_mm=case.free_length_mm,
        loaded_length_mm=case.loaded_length_mm,
        mean_load_n=case.mean_load_n,
        equivalent_load_n=case.equivalent_load_n,
        required_dynamic_load_n=case.required_dynamic_load_n,
        load_factor=case.load_factor,
        life_rev=case.life_rev,
        life_h=case.life_h,
        life_km=case.life_km,
        static_safety=case.static_safety,
        permissible_ball_speed_rpm=case.permissible_ball_speed_rpm,
        permissible_whirl_speed_rpm=case.permissible_whirl_speed_rpm,
        permissible_buckling_load_n=case.permissible_buckling_load_n,
        permissible_shaft_load_n=case.permissible_shaft_load_n,
        shaft_stiffness_n_um=case.shaft_stiffness_n_um,
        nut_stiffness_n_um=case.nut_stiffness_n_um,
        bearing_stiffness_n_um=case.bearing_stiffness_n_um,
        stiffness_n_um=case.stiffness_n_um,
        backlash_mm=case.backlash_mm,
        positioning_error_mm=case.positioning_error_mm,
        lead_compensation_um=case.lead_compensation_um,
        preload_torque_nm=case.preload_torque_nm,
        load_inertia_kg_m2=case.load_inertia_kg_m2,
        steady_torque_nm=case.steady_torque_nm,
        peak_torque_nm=case.peak_torque_nm,
        rms_torque_nm=case.rms_torque_nm,
        holding_torque_nm=case.holding_torque_nm,
        brake_torque_nm=case.brake_torque_nm,
        peak_power_w=case.peak_power_w,
        lead_angle_deg=case.lead_angle_deg,
        driving_efficiency=case.driving_efficiency,
        back_driving_efficiency=case.back_driving_efficiency,
        back_driving_torque_nm=case.back_driving_torque_nm,
        motor_speed_rpm=case.motor_speed_rpm,
        pulse_rate_hz=case.pulse_rate_hz,
        resolution_mm=case.resolution_mm,
        required_pulses_per_rev=case.required_pulses_per_rev,
        step_angle_deg=case.step_angle_deg,
        inertia_ratio=case.inertia_ratio,
        required_motor_inertia_kg_m2=case.required_motor_inertia_kg_m2,
        required_journal_diameter_mm=case.required_journal_diameter_mm,
        motor_thrust_n=case.motor_thrust_n,
        permissible_speed_mm_s=case.permissible_speed_mm_s,
        required_pretension_n=case.thermal_force_n,
    )
