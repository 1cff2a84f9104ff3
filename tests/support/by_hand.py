"""Textbook figures of `calculating.SCREW` in `calculating.application`, without the product."""

from math import pi, sqrt

import pytest

FREE_LENGTH_MM = 500 + 80 + 2 * 10 + 2 * 25  # stroke, nut, two overruns, two diameters
OVERALL_LENGTH_MM = 730  # the thread and five diameters, rounded up
ROOT_AREA_MM2 = pi * 20**2 / 4
THERMAL_FORCE_N_K = 206_000 * ROOT_AREA_MM2 * 12e-6
METRES_A_RADIAN = 0.010 / (2 * pi)
SHAFT_INERTIA_KG_M2 = 7850 * pi * 0.025**4 / 32 * OVERALL_LENGTH_MM / 1000
LOAD_INERTIA_KG_M2 = 100 * METRES_A_RADIAN**2 + SHAFT_INERTIA_KG_M2


def close_to(value, rel):
    """Only a fraction needs a tolerance; words, lists and whole numbers must be equal."""
    return pytest.approx(value, rel=rel) if isinstance(value, float) else value


def steady(force_n):
    """A spectrum of one force at 300 rpm."""
    return [{"force_n": force_n, "speed_mm_s": 50, "time_percent": 100}]


def life_h(force_n):
    """Of `steady`, with its load factor of 1.2."""
    return (20_000 / (1.2 * force_n)) ** 3 * 1e6 / (300 * 60)


def torque_nm(force_n):
    return force_n * METRES_A_RADIAN / 0.9


FRICTION_TORQUE_NM = torque_nm(0.005 * 100 * 9.80665)
RAMP_TORQUE_NM = torque_nm(100 * 2) + SHAFT_INERTIA_KG_M2 * 2 / METRES_A_RADIAN  # at 2 m/s²


def journal_mm(force_n):
    """In torsion alone, at 49 N/mm²."""
    return (16 * 1000 * torque_nm(force_n) / (pi * 49)) ** (1 / 3)


def sag_mm(length_mm):
    """Fixed-supported, under the weight of the mean of the nominal and the root section."""
    weight_n_mm = 7850e-9 * 9.80665 * pi / 4 * (25**2 + 20**2) / 2
    return weight_n_mm * length_mm**4 / (185 * 206_000 * pi * 20**4 / 64)


def bearing_rating_n(force_n):
    """For 20,000 h of `steady`."""
    return 1.2 * force_n * (20_000 * 300 * 60 / 1e6) ** (1 / 3)


def whirl_rpm(length_mm):
    """80 % of the first bending speed, fixed-supported."""
    return 0.8 * 60 / (2 * pi) * (3.927 / (length_mm / 1000)) ** 2 * sqrt(206e9 / 7850) * 0.020 / 4
