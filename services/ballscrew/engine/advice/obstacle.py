"""What stands in the way where nothing passes."""

from typing import Any

import numpy as np

from ballscrew.core.evaluation import CHECKS, Evaluation
from ballscrew.core.rules import PASS_LIMIT
from ballscrew.core.shaft import shaft_length
from ballscrew.engine.advice.trials import failing_of, passing, try_levers
from ballscrew.engine.applications import Request
from ballscrew.engine.notes import check_names, figure
from ballscrew.engine.ranking import Ranking
from ballscrew.engine.readout import read_out

_PARTS_TRIED = 3


def obstacle(request: Request, ranking: Ranking) -> dict[str, Any]:
    """The check that alone stops the most parts, and the value at which the first of them passes."""
    nothing = dict.fromkeys(("check", "pointer", "value", "part_id", "patch"))
    if not len(ranking.rows):
        return nothing | {
            "pointer": "/filter",
            "message": "No part fits the filter, the options and the grade.",
        }
    unmet, fails = ~(ranking.utilisations <= PASS_LIMIT), ranking.utilisations > PASS_LIMIT
    alone = fails & (unmet.sum(0) == 1)
    # A stock shaft that is too short was rated at its own length: it only seems to pass the other checks.
    finished = ~np.isnan(ranking.variants.columns["stock_length_mm"][ranking.rows])
    if not finished.all():
        alone[CHECKS.index(shaft_length), finished] = False
    if not alone.any():
        return nothing | _no_single_check(ranking)
    line = int(alone.sum(1).argmax())
    check, stopped = CHECKS[line], np.flatnonzero(alone[line])
    message = (
        f"Nothing passes. {check.title} costs the most: it alone stops {len(stopped):,} of "
        f"{len(ranking.rows):,} parts."
    )
    rows = ranking.rows[ranking.nearest(stopped, _PARTS_TRIED)]
    screws = ranking.screws.take(rows)
    failings = [
        failing_of(ranking.load, found._asdict()) for found in read_out(Evaluation(ranking.load, screws))
    ]
    trials = try_levers(screws, failings)
    # The requirement's own value first, then the figures that it is about.
    for trial in sorted(
        trials, key=lambda each: (each.screw, not each.lever.relaxes, each.lever.between is None)
    ):
        for _, advice in passing(request, [trial]):
            part_id = ranking.variants.listed_in(rows[trial.screw]).part.id
            message += f" {advice['message']} Then {part_id} passes."
            change = {name: advice[name] for name in ("pointer", "value", "patch")}
            return nothing | change | {"check": check.id, "part_id": part_id, "message": message}
    nearest = failings[0].checks[check.id]
    message += (
        f" The nearest, {ranking.variants.listed_in(rows[0]).part.id}, comes to {figure(nearest['value'])} "
        f"against a limit of {figure(nearest['limit'])} {nearest['unit']}".rstrip()
    )
    return nothing | {"check": check.id, "message": f"{message}."}


def _no_single_check(ranking: Ranking) -> dict[str, Any]:
    if len(unverified := ranking.unverified):
        counts = np.isnan(ranking.utilisations[:, unverified]).sum(1)
        unsettled = [CHECKS[line].id for line in np.flatnonzero(counts == counts.max())]
        parts = "One part fails" if len(unverified) == 1 else f"{len(unverified):,} parts fail"
        message = f"{parts} nothing, but the figures at hand cannot settle {check_names(unsettled)}."
        return {"check": unsettled[0], "message": f"Nothing is shown to pass. {message}"}
    counts = (ranking.utilisations > PASS_LIMIT).sum(1)
    check, (nearest,) = CHECKS[int(counts.argmax())], ranking.nearest(ranking.with_verdict("fail"), 1)
    unmet = [
        each.id
        for each, used in zip(CHECKS, ranking.utilisations[:, nearest], strict=True)
        if not used <= PASS_LIMIT
    ]
    message = (
        f"Nothing passes, and no one check is all that stands in the way. {check.title} costs the "
        f"most: it stops {counts.max():,} of {len(ranking.rows):,} parts. The nearest part is held back by "
        f"{check_names(unmet)}."
    )
    return {"check": check.id, "message": message}
