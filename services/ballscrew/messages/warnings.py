"""What an engineer should know although no check fails for it."""

from typing import Literal

from ballscrew.messages import Sentence

Severity = Literal["hazard", "caution", "note"]


class Warn(Sentence):
    # Of the request.
    speed_not_reached = "The move is too short to reach its speed and peaks at {speed_mm_s:figure} mm/s."
    speed_not_reached__more = "{count} more moves fall short too."
    one_way_profile = (
        "{share_percent:.0f} % of the profile's travel is in one direction. No way back is added, and it may "
        "be the harder one: record a whole cycle."
    )
    profile_guess = "The verdict holds only if this guess is right."
    profile_guess__lesser = "The verdict may depend on this guess."
    unused_field__without = "{field} counts for nothing without {needed}."
    unused_field__spectrum = "{field} is not added: a spectrum's forces are totals."
    unused_field__on_offer = "{field} counts for nothing: the motors or ratios on offer have their own."
    unused_field__hanging = "A shaft fixed at both ends is compressed either way."
    unused_field__too_short = (
        "By the loaded length the nut goes farther from its bearing, so {length_mm:figure} mm are rated as "
        "free. If supports divide the shaft, count them in `screw_supports`."
    )
    unused_field__turning_nut = "A turning nut runs in its own bearing: no support unit is rated."
    unused_field__free_end = "A shaft with a free end takes no screw supports: its whole span is rated."
    weight_left_out = (
        "The weight alone puts {weight_n:figure} N on the screw, more than any row of the spectrum. It "
        "is added to them for the lives, but the running torque is only right if the rows include it."
    )
    fall_protection = (
        "The load falls if the nut, a bearing, the coupling or the brake fails. Where it could hurt anyone, "
        "fit fall protection that does not rest on the screw's balls, such as a safety nut and a rail brake."
    )
    cold = "The check sets no lower limit for a plain nut: ask the maker about grease, seals and steel."

    # Of an unknown verdict.
    unverified = "This is not a pass: the figures at hand cannot settle {checks:and}."
    unverified__lacking = "Not given: {figures:and}."
    unverified__no_unit = "No listed support unit suits this shaft."
    unverified__rattles = "Work that reverses so quickly needs a nut without backlash: take a preloaded one."
    unverified__no_ramps = "A spectrum has no ramps: give the work as a cycle or as moves."

    # Of the life.
    short_stroke = (
        "The travel is shorter than the nut, so the same balls carry all the time: life is overstated."
    )
    short_stroke__derated = "The maker's factor of {factor:g} for that is in the rating."
    few_turns = (
        "The largest force acts for only {turns:.2g} turns, on one stretch of raceway: life is overstated."
    )
    long_life = "The fatigue life is so long that wear or the lubricant will end the screw first."
    long_life__unbounded = "With no load or no travel, fatigue sets no limit to the life."
    lift_off = "Above {force_n:figure} N the preload lifts off, and the nut is less stiff."
    high_preload = "The preload is far above the usual share of the dynamic rating: expect heat and wear."

    # Of the shaft.
    sag = (
        "Under its own weight the shaft sags {sag_mm:figure} mm over {span_mm:figure} mm, more than "
        "{limit_mm_per_m:g} mm a metre. That loads the nut sideways and makes the shaft whip."
    )
    sag__supports = "Add screw supports, or take a thicker shaft."
    sag__free_end = "Support its free end, or take a thicker shaft."
    plain_nut_turns = "This nut has no bearing of its own: the one that you turn it in is not checked."
    one_fixed_end = "Finished ends take one thrust bearing only: rated as {ends}."
    screw_supports = (
        "The free length is under the stroke, which takes screw supports. It is rated as a span between two "
        "of them."
    )
    thick_journal = (
        "The driven end must be {diameter_mm:figure} mm thick, which a standard shaft end may not be."
    )
    thermal_growth = (
        "The warm shaft pushes on both bearings. It takes a pretension of {pretension_n:figure} N and a lead "
        "compensation of {compensation_um:figure} µm over the thread."
    )
    no_maker_rule = (
        "{maker} prints no buckling formula and its example cannot be reproduced: the unified rule is used."
    )
    short_ends = "Beside the thread only {length_mm:figure} mm of the shaft are left for its bearings."
    other_length = "This screw is {length_mm:figure} mm long, not the {given_mm:figure} mm given."

    # Of the thrust bearing.
    no_stock_bearing = "No listed support unit carries this load on this shaft, so the screw is rated alone."
    no_stock_bearing__misses = (
        "Each listed support unit that carries this load fails another check, so the screw is rated alone."
    )
    bearing_unchecked = "The thrust bearing is not checked."
    bearing_unchecked__partly = "The thrust bearing is checked by only one of its two ratings."
    bearing_unchecked__needs = (
        "Your bearing needs a dynamic rating of {rating_n:figure} N, and must permit {force_n:figure} N."
    )
    bearing_unchecked__bore = "Its bore can be {bore_mm:figure} mm at most."
    support_size = "{unit} is listed for shafts of {least_mm:g} to {most_mm:g} mm."

    # Of the drive.
    back_driving = (
        "A ball screw does not hold itself: without power the load runs down. A brake must hold "
        "{torque_nm:figure} N·m at the screw."
    )
    back_driving__shared = "One brake for all the screws on a motor must hold {torque_nm:figure} N·m."
    back_driving__geared = "At the motor that is {torque_nm:figure} N·m."
    back_driving__no_mass = (
        "A ball screw does not hold itself: without power the load runs down. Give moving_mass_kg for the "
        "torque that a brake must hold."
    )
    inertia_ratio = "The load has {ratio:figure} times the motor's inertia; above {usual} it is hard to tune."
    inertia_ratio__untunable = (
        "The load has {ratio:figure} times the motor's inertia; above {most} the axis is likely to ring or "
        "lose its position."
    )
    inertia_ratio__gear = (
        "A gear ratio of {gear_ratio:g} brings that to {usual}, with the motor at {speed_rpm:figure} rpm."
    )
    motor_thrust = "In a jam the motor can push with {force_n:figure} N, which uses up the safety margin."
    motor_thrust__breaks = "In a jam the motor can push with {force_n:figure} N, enough to damage the axis."
    motor_thrust__limit = (
        "The {check} check allows {force_n:figure} N: limit the motor's torque to {torque_nm:figure} N·m."
    )
    beyond_curve = (
        "The motor runs at {speed_rpm:figure} rpm, but its curve ends at {end_rpm:figure} rpm. Beyond that "
        "it is taken to give no torque."
    )
    beyond_curve__stepper = (
        "The stepper runs at {speed_rpm:figure} rpm. Above {holding_rpm} rpm it gives far less than its "
        "holding torque: give its torque curve."
    )
    stall_force = "Against a hard stop the motor pushes with {force_n:figure} N, more than the static rating."
    peak_torque_unchecked = (
        "The peak of {torque_nm:figure} N·m is above the rated torque, and no peak torque is given to check "
        "it by."
    )

    # Of the catalogue's record.
    catalogue_note = "{note}"
    erratum = "The catalogue's {field}, which enters the governing check, is {kind}: {reason}"
    implausible = "{field}: {reason}"
    unknown_grade = "No grade is listed for this part: it may be coarser than grade {grade:g}."
    option_on_request = (
        "The maker fits this option only on request, and the nut may be longer than rated here."
    )
    no_seal = (
        "This nut is listed with no seal, and dirt soon ends a ball screw. Cover the shaft, or ask the maker."
    )
    not_preloaded = "The preset {preset} asks for a preloaded nut. This one has none: it is soft at reversal."
    coarse_grade = "Grade {grade:g} or finer is usual here, but this screw is not offered in it."

    # Of the advice and the ranking.
    no_single_change = "No single change to the application is enough for {checks:and}."
    no_single_change__furthest = "This goes furthest: {step} It leaves {checks:and}."
    with_screw_supports = (
        "This long shaft limits the choice. Held by screw supports ({count:g}), {part} passes: "
        "{diameter_mm:g} × {lead_mm:g} mm. Set `screw_supports` to `auto` to see such screws."
    )
    no_prices = "No passing part has a price, so they are ranked by economy."
    price_of_plainest = (
        "The catalogue has one price for this part, and this variant is finer than its plainest, so it may "
        "cost more. A price list prices each variant."
    )
    mixed_currencies = "The prices are in different currencies ({currencies:and}) and were not converted."

    # Of an inspection.
    sparse_readings = (
        "Readings lie up to {gap_mm:g} mm apart. They can fail a grade, but to show that one is met take "
        "them at most {widest_mm:g} mm apart."
    )
    short_length = "The figures per 300 mm cover only the {length_mm:g} mm measured."
    no_tolerance = "No mean travel tolerance is printed for grade {grade} over {length_mm:g} mm."
    turn_not_inspected = (
        "Grade {grade} also limits the fluctuation within one turn to {limit_um:g} µm. That is not "
        "inspected here."
    )

    # Of a re-rating.
    not_scaled = "This request gives no {field}, so nothing was multiplied."
    not_scaled__spectrum = "A spectrum's forces go by force_n alone."
    mass_not_applied__spectrum = (
        "The spectrum's forces are as they were: they do not follow the mass. Scale force_n too."
    )
    mass_not_applied__moves = (
        "Moves with a mass_kg of their own keep it. Scaling moving_mass_kg changes those too."
    )


# By a warning's first sentence. Every other is a caution.
_HAZARDS = {
    Warn.profile_guess,
    Warn.weight_left_out,
    Warn.fall_protection,
    Warn.no_seal,
    Warn.sag,
    Warn.plain_nut_turns,
    Warn.no_stock_bearing,
    Warn.no_stock_bearing__misses,
    Warn.inertia_ratio__untunable,
    Warn.motor_thrust__breaks,
    Warn.stall_force,
}
_NOTES = {
    Warn.speed_not_reached,
    Warn.long_life,
    Warn.long_life__unbounded,
    Warn.no_maker_rule,
    Warn.catalogue_note,
    Warn.no_single_change,
    Warn.no_prices,
}


def severity_of(sentence: Warn) -> Severity:
    return "hazard" if sentence in _HAZARDS else "note" if sentence in _NOTES else "caution"


class Lacking(Sentence):
    """What a catalogue or a request may leave out."""

    root_diameter = "root diameter"
    load_ratings = "load ratings"
    length_limit = "length limit"
    axial_play = "axial play"
    lead_tolerance = "lead tolerance"
    nut_stiffness = "nut stiffness"
    dn_limit = "the nut's DN limit"
    preload = "the preload as delivered"
    nut_length = "nut length"
    room_for_ends = "the room that the bearings take (name a support unit, or the thread's length)"
    weight_in_rows = "a spectrum whose rows include the weight"
    torque_curve = "the stepper's torque curve"
    motor_peak_torque = "the motor's peak torque or the drive's limit"
    temperature_limit = "the maker's temperature limit"
    currency = "none stated"
