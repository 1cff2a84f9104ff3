"""The installed base."""

from ballscrew.messages import Refusal, Sentence


class BadAxis(Refusal):
    bad_axis_id = (
        "An axis's id has no control character and no space at either end, and is more than one or two dots."
    )
    bad_axis_id__length = "An axis's id has 1 to {limit_characters} characters."
    bad_format__date = "Must be a day of the calendar, written as in 2026-03-31."
    impossible_date = "Must lie in the years {first_year} to {last_year}."
    impossible_date__future = "This day is still to come: today is {today}."
    impossible_date__before_installation = "This is before the axis was installed, on {day}."
    impossible_date__before_the_screw = "This is before the present screw went in, on {day}."
    impossible_date__after_the_past = (
        "The axis has a reading, a duty, a new screw or its retirement on {day}."
    )
    meter_backwards = (
        "The meter would run backwards, from {from_h:,.10g} h on {from_day} to {to_h:,.10g} h on {to_day}. "
        "Correct or withdraw the wrong reading, or give `meter_reset` with the first of a new meter."
    )
    meter_too_fast = (
        "The meter would run faster than the clock, from {from_h:,.10g} h on {from_day} to {to_h:,.10g} h on "
        "{to_day}."
    )
    meter_too_fast__start = "If it did not start at 0, first give its reading on the day of installation."
    duty_or_correction = (
        "The application has changed. Is it a new duty, or was the old one wrong? Give `effective_on`, the "
        "day on which the new duty began, or `correction: true`, which also mends the past wear."
    )
    conflict__duty_and_correction = (
        "A change is a new duty from `effective_on`, or a correction, but not both."
    )
    conflict__new_screw = (
        "This dates a duty, but the screw has changed too. Record a new screw with `replace-screw`, or "
        "correct the present one's name without a date."
    )
    conflict__row = "Needs `from_job`."
    required__row = "The job is a batch: say which of its rows."
    unusable_job__no_screw = "No screw was chosen there: the row has errors, or nothing passed."
    unusable_job__row = "The job has no row or candidate {row}."
    too_many_entries__duties = "An axis can have {limit:,} duties."
    too_many_entries__readings = "An axis can have {limit:,} readings. Withdraw some older ones."
    too_many_entries__screws = "An axis can have had {limit:,} screws."
    too_many_entries__own = "An axis can have {limit:,} own fields, with names of 1 to 100 characters."
    too_many_entries__axes = "A client can have {limit:,} axes, the retired ones included."
    too_large__axis = "With all its duties, the axis would take more than {limit_bytes:,} bytes."
    ambiguous_part__renamed = "{name!r} now names another part, {part}, than the one that was installed."
    conflict__retired = "The axis was retired on {day}. Restore it first."


class AxisNote(Sentence):
    """What a state rests on."""

    variant = (
        "The grade or clearance was left open, so the coarsest and widest offered is taken: "
        "{variant:commas}. Give the screw's `variant` or its ordering code."
    )
    preload_n = (
        "The nut's preload is taken as {preload_n:figure} N, and the life rests on it. Give "
        "`variant.preload_n` where you know it."
    )
    support_unit = (
        "No bearing is named, so the axis is rated as if it had {unit}. Give `mounting.support_unit` or your "
        "bearing's ratings."
    )
    screw_supports = (
        "The number of screw supports is taken as {count:g}, to suit this duty. Give the number that is "
        "fitted in `mounting.screw_supports`."
    )
    motor = (
        "The axis is rated with {motor}, the best of the list. Name the one that is fitted in `drive.motor`."
    )
    gear_ratio = "The axis is rated with {ratio:g}, the best of the gear ratios. Give the one that is fitted."
    discontinued = "This screw is no longer listed. It is rated on {edition}, the last edition that had it."
    not_rated = "The axis cannot be rated now. {reason}"
    wear_unknown = "The life under one of this screw's duties is unknown, and so is its wear."
    length_in_doubt = (
        "The stroke or the mounting's overall length has changed since this screw went in, so the screw's "
        "length is not known. Give `variant.overall_length_mm`, or record the new screw."
    )
    no_replacement = "No listed screw passes in its place."
    no_replacement__filter = "No screw within `replacement_filter` passes in its place."


class AxisProblem(Sentence):
    no_such_axis = "There is no axis {axis_id!r}."
    no_such_reading = "The axis has no reading on {day}."
    no_such_screw = "No screw replaced another on {day}."
    no_such_duty = "No duty followed another on {day}."
    changed_meanwhile = "The axis has changed since you read it. Read it again, and repeat your change."
    exists = "The axis exists already."
    absent = "The axis does not exist yet, so no `If-Match` holds."
    being_rated = (
        "The axes are being rated on a new catalogue or method, or their replacements sought: "
        "{left:,} to go. Ask again shortly."
    )
    precondition_failed = "Precondition failed"


class AxisDamage(Sentence):
    """What `audit verify` finds."""

    axis = "The axis {axis_id!r} of the client {client!r}"
    fleet = "The count of changes to the axes of the client {client!r}"
