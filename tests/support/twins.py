"""A made-up edition in which each part has two variants that differ in a single figure.

In real catalogues a finer grade differs in many figures at once, and any of them keeps it from being pruned.
"""

from msgspec.structs import replace

from ballscrew.catalogue.model import Edition, FinishedShaft, Grade, LeadTolerance, Offer, Part

PART = Part(
    id="",
    series="T",
    model="",
    offer_set="",
    nominal_diameter_mm=20,
    lead_mm=10,
    root_diameter_mm=17,
    nut_length_mm=60,
    dynamic_load_n=10_000,
    static_load_n=20_000,
    nut_stiffness_n_um=200,
    stiffness_reference_share=0.3,
)
_OFFER = Offer(offer_set="", manufacture="rolled", axial_play_mm=0, max_length_mm=500)
_GRADE = Grade(grade="", number=5, variation_per_turn_um=8)
_BAND = LeadTolerance(grade="", up_to_length_mm=5000, mean_deviation_um=40)
_SHAFT = FinishedShaft(part="", overall_length_mm=600, stroke_mm=400, thread_length_mm=500)

# For each record, the other value that each field takes in turn.
OTHER_VALUES = {
    Offer: {
        "manufacture": "ground",
        "preloaded": True,
        "axial_play_mm": 0.05,
        "max_length_mm": 1500,
        "length_assumed": True,
        "dynamic_load_n": 5000,
        "static_load_n": 5000,
        "nut_stiffness_n_um": 100,
        "stiffness_basis": "preload",
        "stiffness_reference_share": 0.1,
    },
    Grade: {
        "number": 3,
        "error_per_300mm_um": 100,
        "variation_per_300mm_um": 20,
        "variation_per_turn_um": 30,
        "rating_factor": 0.7,
        "stiffness_factor": 0.5,
    },
    LeadTolerance: {"up_to_length_mm": 300, "mean_deviation_um": 90, "variation_um": 20},
    FinishedShaft: {"overall_length_mm": 900, "stroke_mm": 200, "thread_length_mm": 300},
}


def _twins(record, field):
    """Two parts, with the other value in the first variant of one and in the second of the other."""
    for position in (0, 1):
        changes = [{}, {}]
        changes[position] = {field: OTHER_VALUES[record][field]}
        yield _tables(f"{record.__name__}.{field}.{position}", record, changes)


def _tables(name, record, changes):
    part = replace(PART, id=f"twins:{name}", model=name, offer_set=name)
    grades = [f"{name}.{side}" for side in "AB"] if record in (Grade, LeadTolerance) else [name, name]

    def two(template, keys):
        own = changes if isinstance(template, record) else [{}, {}]
        return tuple(
            dict.fromkeys(replace(template, **key, **each) for key, each in zip(keys, own, strict=True))
        )

    by_grade = [{"grade": grade} for grade in grades]
    classes = "AA" if record is FinishedShaft else "AB"
    offers = [{"offer_set": name, "grade": g, "clearance": c} for g, c in zip(grades, classes, strict=True)]
    return {
        "parts": (part,),
        "offers": two(_OFFER, offers),
        "grades": two(_GRADE, by_grade),
        "lead_tolerances": two(_BAND, by_grade),
        "finished_shafts": two(_SHAFT, [{"part": part.id}] * 2) if record is FinishedShaft else (),
    }


def edition_of_twins(fields):
    """`fields` are pairs of a record and the name of one of its fields."""
    pieces = [piece for record, field in fields for piece in _twins(record, field)]
    tables = {table: tuple(row for piece in pieces for row in piece[table]) for table in pieces[0]}
    return Edition(name="twins", maker="Twins", **tables)
