"""The `accessories` of a rating."""

from typing import get_args

from marshmallow import fields

from ballscrew.catalogue.model import SealKind
from ballscrew.schemas.fields import Open, choice, flag, group, integer, many, number, text


def _source() -> fields.String:
    return text("The catalogue table that these figures come from.", required=True)


class FarEndSupport(Open):
    name = text(required=True)
    bore_mm = number(required=True)
    shaft_end_shapes = many(text(), "THK's symbols for the shaft ends that fit.", required=True)
    journal_length_mm = number(required=True)
    radial_dynamic_load_n = number("Null for a fixed-side unit.", nullable=True)
    radial_static_load_n = number("Null for a fixed-side unit.", nullable=True)


class SupportSet(Open):
    name = text("The fixed-side unit.", required=True)
    form = choice("The housing's shape.", ("square", "round"), required=True)
    bore_mm = number(required=True)
    permissible_load_n = number("Static, axial.", required=True)
    dynamic_load_n = number("Axial.", required=True)
    stiffness_n_um = number("Axial.", required=True)
    shaft_end_shapes = many(text(), "THK's symbols: 1 is plain, 2 has a keyway, 3 has flats.", required=True)
    journal_length_mm = number("Bearing seat and lock nut thread.", required=True)
    drive_end_diameter_mm = number(required=True)
    drive_end_length_mm = number(required=True)
    lock_nut = text("Supplied with the unit.", required=True)
    lock_nut_thread = text(required=True)
    far_end = group(FarEndSupport, "Null for a free end, or where THK makes no partner.", nullable=True)


class Supports(Open):
    rated_unit = text("The unit that the support checks rated; no other's life is checked.", nullable=True)
    units = many(SupportSet, "The rated unit, and those that suit shaft, force and torque.", required=True)
    source = _source()


class NutBracket(Open):
    name = text(required=True)
    width_mm = number(required=True)
    length_mm = number(required=True)
    mass_kg = number(required=True)
    source = _source()


class StandardJournal(Open):
    drive_end_diameter_mm = number(required=True)
    drive_end_length_mm = number(required=True)
    bearing_diameter_mm = number(required=True)
    lock_nut_thread = text(required=True)
    keyway_width_mm = number(required=True)
    keyway_depth_mm = number(required=True)
    keyway_length_mm = number(required=True)
    unsuitable = text("Why this shaft end does not suit the application.", nullable=True)
    source = _source()


class PreloadToOrder(Open):
    preload_n = number("The rating holds for this preload: order it.", required=True)
    drag_torque_nm = number("To turn the screw without load.", required=True)
    tolerance_percent = number("Either way. Null where the maker promises none.", nullable=True)
    min_drag_torque_nm = number(nullable=True)
    max_drag_torque_nm = number(nullable=True)
    source = _source()


class GreaseSupply(Open):
    amount_cm3 = number("Each time.", nullable=True)
    interval_h = number("Operating hours between greasings.", nullable=True)
    slow_interval_h = number("The same for a screw that runs slowly.")
    interval_km = number("The travel that `interval_h` comes from.")
    interval_months = number("Grease after this time even if the hours are not reached.", nullable=True)
    nlgi_classes = many(integer(), "The consistencies that suit the load and speed.")
    pressure_additives = flag("Whether the load calls for them.")


class OilSupply(Open):
    amount_cm3 = number("Each time.", nullable=True)
    interval_min = number("Minutes between feeds.", nullable=True)
    slow_interval_min = number("The same for a screw that runs slowly.")
    min_viscosity_grade = integer("ISO VG.", nullable=True)
    max_viscosity_grade = integer("ISO VG.", nullable=True)


class Lubrication(Open):
    lubricant = choice("Grease, unless the maker's table rules it out.", ("grease", "oil"), required=True)
    grease = group(GreaseSupply, "Null where the maker lists no grease for this speed.", nullable=True)
    oil = group(OilSupply, required=True)
    note = text(required=True)
    source = _source()


class SealOption(Open):
    seal = choice("As a request's `options.seals` names it.", get_args(SealKind), required=True)
    symbol = text("In the ordering code.", required=True)
    lubricator = flag(required=True)
    standard = flag("What the maker supplies when asked for seals and no more.", required=True)
    on_request = flag("The maker must confirm it.", required=True)
    nut_length_mm = number("With this option.", nullable=True)
    unsuitable = text("Why this option does not suit the application.", nullable=True)


class Seals(Open):
    options = many(SealOption, required=True)
    source = _source()


class LeadTolerance(Open):
    grade = text(required=True)
    thread_length_mm = number(required=True)
    mean_deviation_um = number("Either way, over the thread.", nullable=True)
    fluctuation_um = number("About the mean line, over the thread.", nullable=True)
    fluctuation_per_300mm_um = number(nullable=True)
    fluctuation_per_turn_um = number(nullable=True)
    error_per_300mm_um = number("Either way: the limit of a transport grade.", nullable=True)
    source = _source()


class Runouts(Open):
    shaft_um = number("Radial, of the whole shaft.")
    raceway_um = number("Radial, of the raceway to the journals.")
    bearing_seat_um = number("Radial, of a bearing's seat.")
    drive_end_um = number("Radial, of the drive end to the journals.")
    shoulder_um = number("Axial, of the bearing's shoulder.")
    flange_face_um = number("Axial, of the nut's flange.")
    nut_body_um = number("Radial, of the nut's outside.")
    nut_face_parallelism_um = number("Of a square nut's mounting face to the shaft.")
    source = _source()


class Accessories(Open):
    """A member is null where the catalogues have nothing for this screw."""

    supports = group(Supports, "THK's support units, for any maker's shaft.", required=True, nullable=True)
    nut_bracket = group(NutBracket, required=True, nullable=True)
    journal = group(StandardJournal, "The maker's recommended shaft end.", required=True, nullable=True)
    preload = group(PreloadToOrder, required=True, nullable=True)
    lubrication = group(Lubrication, required=True)
    seals = group(Seals, required=True, nullable=True)
    lead_tolerance = group(LeadTolerance, required=True, nullable=True)
    runouts = group(Runouts, "Each only where the maker prints it.", required=True, nullable=True)
