"""A rating: one application on one screw."""

from collections.abc import Sequence

import numpy as np

from ballscrew.catalogue.model import Edition
from ballscrew.core.load import Load
from ballscrew.core.screening import best_variant
from ballscrew.engine.advice.alternatives import other_screws
from ballscrew.engine.advice.trials import add_advice
from ballscrew.engine.applications import Request, application_of
from ballscrew.engine.describe import Describer, Rating
from ballscrew.engine.notes import note
from ballscrew.engine.phases import phases
from ballscrew.engine.subject import subject_of


def rate(request: Request, editions: Sequence[Edition]) -> Rating:
    subject = subject_of(request, editions)
    load = Load(application_of(request, subject.pins))
    screws, max_grade = subject.variants.fitted(subject.options).screws, subject.assumed_max_grade
    row, evaluation = best_variant(load, screws, subject.rows)
    too_coarse = max_grade is not None and subject.variants.columns["grade_number"][row] > max_grade

    describer = Describer(
        request,
        load,
        subject.variants,
        subject.options,
        subject.order,
        None if too_coarse else max_grade,
        subject.pins,
    )
    (rating,) = describer.ratings(evaluation, [row])
    if too_coarse:
        message = f"Grade {max_grade:g} or finer is usual here, but this screw is not offered in it."
        rating["warnings"].append(note("coarse_grade", "/variant/grade", rating["variant"]["grade"], message))
    if rating["verdict"] == "fail":
        others = other_screws(request, editions, subject, load, rating)
        add_advice(request, load, screws, np.array([row]), [rating], others)
    return rating | {"load": phases(load, evaluation.torque)}
