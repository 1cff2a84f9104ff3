"""What a catalogue's import refuses, notes and doubts, beyond what any table can have wrong."""

from ballscrew.messages import Refusal, Sentence


class BadImport(Refusal):
    """Of the table as a whole, or of an option."""

    required__maker = "The maker is not named; add a column maker or set the option maker"
    required__model = "The table has no column model"
    bad_format__name = "The name {name} must be 1 to 64 of a-z, 0-9, dot, dash and underscore"
    bad_format__maker = "The maker {maker} has no letter or digit"
    conflict__currencies = "The prices are in {currencies}; an edition has one currency"
    too_large__lists = "The table's lists come to over {limit_mb} MB"
    too_large__variants = "The parts come in more than {limit_variants:,} grades and classes"


class BadImportRow(Refusal):
    required = "lacks {fields:commas}"
    required__grade = "gives a lead error but no grade that it belongs to"
    repeated_part = "repeats row {row}"
    repeated_part__id = "names {part}, as row {row} does"
    repeated_part__offer = "repeats the model, grade and clearance of row {row}"
    conflict__option = "has another {field} ({text}) than the option {field}; an edition has only one"
    conflict__edition_text = "has another {field} ({text}) than row {row}; an edition has only one"
    conflict__edition = "has another {field} than row {row}; an edition has only one"
    conflict__model = "lists the model of row {row} again, with another {field}"
    conflict__lead_error = "gives {grade} another lead error than row {row}"
    conflict__ratings = "gives the dynamic rating both per million revolutions and per million inches"
    conflict__preload = "is preloaded and yet has axial play"
    conflict__offers = "gives {fields:commas} beside offers, which holds the same; keep one"
    bad_offers__classes = "offers must list at least one class, and each only once"
    bad_offers__rating = "offers gives a class a higher {field} than the row's"
    unknown_grade = "{grade} is not a grade such as C7 or IT5"
    unknown_grade__table = "grade_table lacks the grade {grades:commas}"


class BadImportCell(Refusal):
    required = "is empty"
    out_of_range = "must be between {minimum:,g} and {maximum:,.0f}, not {value:g}"
    too_long = "is longer than {limit_characters:,} characters"
    bad_character = "holds a control character"
    not_a_choice = "{text} is not one of {choices:commas}"
    not_a_choice__hands = "{text} is not right, left or both, as in 'right left'"
    bad_format__lengths = "{text} is not a list of lengths in mm, such as [1000, 1500]"
    bad_format__currency = "{text} is not a currency code such as EUR"
    bad_format__records = "is not a JSON list as an export writes it: {reason}"


class ImportNote(Sentence):
    ignored_columns = "Columns left out: {headers:commas}"
    converted_ratings = "Dynamic ratings per million inches were converted to ratings per million revolutions"
    unconverted_ratings = (
        "Dynamic ratings were read as per million revolutions. Inch catalogues often rate per million "
        "inches: if this one does, name the column 'dynamic_load [lbf per million inches]'"
    )
    completed_parts = "Parts whose empty cells were filled from the edition {edition}: {count:,}"
    parts_without_length = "Parts with no max_length_mm, whose length check will be unknown: {count:,}"
    parts_without_root = (
        "Parts with neither root_diameter_mm nor ball_diameter_mm, which can never pass: {count:,}"
    )


class Implausible(Sentence):
    """The reasons of errata. They are stored in the edition, so a new wording changes an import's hash."""

    root_not_below_nominal = (
        "{root_diameter_mm:,.6g} is not below the nominal diameter of {nominal_diameter_mm:g} mm "
        "and is left out."
    )
    outside_band = (
        "{value:,.6g} is outside the {minimum:,.6g} to {maximum:,.7g} of a {nominal_diameter_mm:g} mm screw; "
        "check the unit."
    )
    ratio_of_ratings = (
        "{static_load_n:,.6g} is {ratio:.2g} times the dynamic rating; check both, and their order."
    )
    unlike_catalogue = "{value:,.6g} stands against {printed:,.7g} in the maker's catalogue."
