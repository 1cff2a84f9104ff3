"""Why a name or an ordering code leads to no part or edition, and what to know of a replacement."""

from ballscrew.messages import Refusal, Sentence


class BadName(Refusal):
    unknown_part = "{text!r} is not a part or an ordering code in {editions:commas}"
    unknown_part__nearest = (
        "{text!r} is not a part or an ordering code in {editions:commas}; "
        "the nearest names are {nearest:commas}"
    )
    unknown_part__no_editions = "{text!r} is not a part or an ordering code in any catalogue"
    unknown_part__unlisted = "{text!r} names {maker} {model}, which the edition {edition} does not list"
    unknown_part__unlisted_nearest = (
        "{text!r} names {maker} {model}, which the edition {edition} does not list; "
        "the nearest names are {nearest:commas}"
    )
    ambiguous_part = "{text!r} names several parts; begin it with one of {parts:commas}"
    shaft_without_nut = "{text!r} is a {size} shaft without a nut; nuts of that size include {parts:commas}"
    shaft_without_nut__none = "{text!r} is a {size} shaft without a nut; {edition} has no such nut"
    size_without_part = (
        "{text!r} gives a size, {size}, not a part: nuts of one size differ in body and ratings; "
        "parts of that size include {parts:commas}"
    )
    size_without_part__none = (
        "{text!r} gives a size, {size}, not a part: nuts of one size differ in body and ratings"
    )
    thread_longer_than_shaft = "{text!r} has a thread longer than its shaft; the overall length comes first"
    unknown_edition = "There is no edition {name!r}. There are: {editions:commas}."


class Replacing(Sentence):
    """The note on a list of equivalents."""

    a_part = "A replacement is a nut with its own shaft. Rate it in its application before you order it."
    a_size = (
        "This is a size, not a part: nuts sold under one name differ in body diameter and ratings. "
        "Measure the old nut and give its dimensions, such as nut_diameter_mm, to see what bolts in."
    )
