"""Why a calculation's request is refused although each of its fields is sound by itself."""

from ballscrew.messages import Refusal, Sentence


class Bad(Refusal):
    wrong_type__python = "is a {type}, which JSON cannot hold"
    one_of = "give exactly one of {fields:and}"
    required__mass = "is required with cycle, moves or profile"
    required__speed = "is required for a move that travels"
    required__bearing = (
        "is required to work out the bearing's stiffness: give ball count, ball diameter and preload"
    )
    required__leads = "is required when the spectrum gives speed_rpm: the lead sets the travel"
    cycle_too_fast = (
        "cannot be reached: out and back take {period_s:.4g} s, so the highest rate is {rate_per_min:g} a "
        "minute"
    )
    conflict__share = "must be at least {share:.3g}: of {screws:g} screws, one carries that much"
    conflict__screws = "must be at most axis.screws, which is {screws:g}"
    conflict__too_short = "must be at least {other} ({other_mm:g} mm), not {given_mm:g} mm"
    conflict__too_long = "must be at most {other} ({other_mm:g} mm), not {given_mm:g} mm"
    conflict__free_end = "must be 0 or `auto` when `ends` is `fixed-free`: a free end takes no screw supports"
    conflict__no_supports = (
        "is 0, but free_length_mm ({free_mm:g} mm) is under the stroke ({stroke_mm:g} mm), which takes screw "
        "supports"
    )
    conflict__own_bearing = "rates a bearing of your own, so support_unit must be `none` or left out"
    conflict__diameters = "is above max_diameter_mm, {diameter_mm:g} mm"
    conflict__root = "must be below nominal_diameter_mm, {diameter_mm:g} mm"
    conflict__pitch = "must be above root_diameter_mm, {diameter_mm:g} mm"
    conflict__not_wider = "must be above {field}, {diameter_mm:g} mm"
    conflict__preload = "must not exceed static_load_n, {load_n:g} N"
    conflict__code = "disagrees with the ordering code in `part`, which says {coded}"
    conflict__custom_preload = "disagrees with custom_part.preload_n"
    conflict__method = "disagrees with `method`, {method}"
    conflict__times = "must be later than created_after"
    not_applicable__force_in_pause = "acts only while travelling; a force in a pause is dwell_force_n"
    curve_not_rising = "must be above the point before, {speed_rpm:g}"
    shares_not_whole = "has time_percent adding up to {total_percent:g}; it must be 100 ± 0.5"
    moves_beyond_stroke = "cover {span_mm:g} mm, more than the stroke of {stroke_mm:g} mm"

    # Naming a screw.
    unknown_maker = "is not among the makers of these catalogues; try {nearest:commas}"
    unknown_series = "is not among the series of these catalogues; try {nearest:commas}"
    not_offered__left = "{part} is not listed with a left-hand thread"
    not_offered__right = "{part} is not listed with a right-hand thread"
    not_offered__variant = "{part} is not offered with {wanted}; offered: {offered:commas}"
    not_offered__preload = "{part} is not offered with {wanted}"
    not_offered__no_preload = "{part} is not offered without {wanted}"
    not_offered__length = "{part} has finished ends and comes only {lengths_mm:commas} mm long"
    not_offered__seals = "{part} is not listed with seals {seals}; it comes with: {listed:commas}"
    not_offered__lubricator = (
        "{part} is not listed with seals {seals} and a lubricator; it comes with: {listed:commas}"
    )
    not_applicable__custom_variant = "does not apply to a custom part"
    not_applicable__custom_options = "do not apply to a custom part; give its nut_length_mm instead"

    # Inspections.
    repeated_position = (
        "repeats the position of /points/{first}; list passes out and back in the order measured, "
        "or give each reading its direction"
    )
    required__direction = "is needed, since other readings have one"
    too_many_entries__passes = "holds {count:,} passes; the limit is {limit}"
    span_too_short__pass = "begins a pass that spans less than {least_mm:g} mm"
    span_too_short = "must span at least {least_mm:g} mm; are the positions in mm?"
    unknown_maker__inspection = "has no grades in these catalogues; the makers that do: {makers:commas}"
    unknown_grade = "is not a known grade; {known:semicolons}"
    unknown_grade__no_grades = "is not a known grade"

    # Sheets of a batch.
    only_a_name = (
        "is the name of a custom part, but the row gives no figure of one; if the column is your own, "
        "name it in the option keep"
    )
    bad_format__list = "must be a list in JSON, such as [2.5, 10]"
    wrong_type__item = "must be an object"

    # Re-ratings.
    not_applicable__pinned_length = "cannot be changed: a re-rating keeps the shaft that was chosen"
    maker_left_out = "names no edition of {maker}, who makes this screw"
    too_many_sources = (
        "takes in more than the limit of {limit:,} jobs and batch rows; narrow it by tag or date"
    )
    unusable_job__rerating = "is a re-rating; give its source instead"
    unusable_job__kind = "is of the kind {kind}, which chooses no screw"
    unusable_job__purged = "has been purged"
    unusable_job__just_purged = "Job {job} was purged while it was being read. Run this again."
    unusable_job__renamed = "That job's {name!r} now names another part, {part}. Give the screw by its id."
    unusable_job__status = "has not succeeded; its status is {status}"
    unknown_part__id = "is not the id of a part in any of your editions"
    unknown_part__near_id = "is not the id of a part in any of your editions; the nearest is {nearest}"


class Piece(Sentence):
    """Parameters of the sentences above."""

    other_names = "others"
    none = "none"
    none_listed = "none is listed"
    no_options = "no options"
    with_lubricator = "{seal} with lubricator"
    preload = "preload"
    named_value = "{field} {value}"
    grades_of_maker = "{maker} has {grades:commas}"

    # Where in a batch's sheet a fault is.
    row = "Row {row}"
    column = "column {header}"
    fault_at = "{location:commas}: {detail}"
