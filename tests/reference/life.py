"""Fatigue life and the loads that the nut may carry."""

from tests.reference.basics import LIFT_OFF, NOT_APPLICABLE, UNKNOWN, interpolate, judged, ratio, within

# NBS, section 2.7.2.
RELIABILITY = (
    (80, 1.96), (85, 1.48), (90, 1), (92, 0.81), (95, 0.62), (96, 0.53), (97, 0.44), (98, 0.33), (99, 0.21),
)  # fmt: skip


def load_factor(given, work):
    usual = 1.2 if work.top_speed_mm_s <= 250 else 1.5 if work.top_speed_mm_s <= 1000 else 2
    return given.get("load_factor", usual)


def cubic_mean(forces_n, work):
    """Weighted by travel, and so by revolutions, over the whole cycle."""
    cubes = sum(abs(force) ** 3 * each.distance_mm for force, each in zip(forces_n, work.phases, strict=True))
    return ratio(cubes, work.distance_mm) ** (1 / 3)


def half_loads_n(force_n, preload_n):
    """What the nut's forward and backward halves carry."""
    size = abs(force_n)
    loaded, relieved = size, 0
    if size < LIFT_OFF * preload_n:
        loaded = preload_n * (1 + size / (LIFT_OFF * preload_n)) ** 1.5
        relieved = loaded - size
    return (loaded, relieved) if force_n >= 0 else (relieved, loaded)


def direction_means_n(forces_n, preload_n, work):
    halves = [half_loads_n(force, preload_n) for force in forces_n]
    return [cubic_mean(half, work) for half in zip(*halves, strict=True)]


def equivalent_load_n(screw, given, work):
    forces_n = [load_factor(given, work) * force for force in work.forces_n]
    if screw.part.preload_kind == "spring" and screw.preload_n:
        return max(
            cubic_mean([max(screw.preload_n + way * force, abs(force)) for force in forces_n], work)
            for way in (1, -1)
        )
    if not screw.preload_n:
        if screw.rules in ("THK", "AVIA", "IPIRANGA"):
            return max(direction_means_n(forces_n, 0, work))
        if screw.rules == "NBS":
            return cubic_mean(forces_n, work)
    # L = (L1^(-10/9) + L2^(-10/9))^(-9/10) with Li = (Ca / Fi)^3, solved for the load.
    forward, backward = direction_means_n(forces_n, screw.preload_n, work)
    return (forward ** (10 / 3) + backward ** (10 / 3)) ** 0.3


def left_out_n(screw, given, work):
    """Of a weight that no row of a spectrum can include, with the load factor."""
    return 0 if screw.lucky else load_factor(given, work) * work.unlisted_weight_n


def life_rev(rating_n, load_n, given):
    return interpolate(RELIABILITY, given["reliability_percent"]) * ratio(rating_n, load_n) ** 3 * 1e6


def mean_speed_rpm(screw, work):
    return 60 * ratio(work.distance_mm / screw.part.lead_mm, work.duration_s)


def wanted_rev(screw, given, work):
    return max(
        given.get("life_rev", 0),
        given.get("life_km", 0) * 1e6 / screw.part.lead_mm,
        given.get("life_h", 0) * 60 * mean_speed_rpm(screw, work),
    )


def check_life(screw, given, work, figures):
    figures["mean_load_n"] = max(direction_means_n(work.forces_n, 0, work))
    figures["mean_speed_rpm"] = mean_speed_rpm(screw, work)
    if screw.dynamic_n is None:
        return UNKNOWN
    load_n = equivalent_load_n(screw, given, work) + left_out_n(screw, given, work)
    reached, wanted = life_rev(screw.dynamic_n, load_n, given), wanted_rev(screw, given, work)
    figures["equivalent_load_n"] = load_n
    figures["life_rev"] = reached
    figures["life_km"] = reached * screw.part.lead_mm / 1e6
    figures["life_h"] = ratio(reached, 60 * figures["mean_speed_rpm"])
    if not work.is_spectrum:
        figures["life_cycles"] = ratio(reached * screw.part.lead_mm, work.distance_mm)
    figures["required_dynamic_load_n"] = screw.dynamic_n * (wanted / reached) ** (1 / 3)
    return judged(wanted / reached)


def check_static_load(screw, given, work, figures):
    if screw.static_n is not None:
        figures["static_safety"] = ratio(screw.static_n, work.max_force_n)
    return within(work.max_force_n * given["static_safety"], screw.static_n)


def permissible_load_n(screw, given):
    part = screw.part
    if part.permissible_load_n:
        return part.permissible_load_n
    if part.reverse_load_share:
        return part.reverse_load_share * screw.dynamic_n
    return part.bearing_static_load_n and part.bearing_static_load_n / given["static_safety"]


def check_permissible_load(screw, given, work):
    part = screw.part
    if not (part.permissible_load_n or part.reverse_load_share or part.turning == "nut"):
        return NOT_APPLICABLE
    force_n = work.max_force_n
    if part.reverse_load_share:
        # The nut is fitted so that its rated direction takes the larger force.
        reverse_n = min(max(*work.forces_n, 0), -min(*work.forces_n, 0))
        force_n = max(reverse_n, given["peak_force_n"] * given["load_share"])
    return within(force_n, permissible_load_n(screw, given))
