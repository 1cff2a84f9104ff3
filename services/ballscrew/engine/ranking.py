"""Screens the catalogues for one application, and puts the parts in order."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

import numpy as np

from ballscrew.catalogue.filters import in_the_running
from ballscrew.catalogue.variants import Options, Variants
from ballscrew.core.arrays import Num, lazy, or_else
from ballscrew.core.evaluation import CHECKS, FIGURES, VERDICTS, Evaluation, verdicts
from ballscrew.core.load import Load
from ballscrew.core.rounding import rounded
from ballscrew.core.rules import PASS_LIMIT
from ballscrew.core.screening import screen, telling_columns
from ballscrew.core.screws import Screws
from ballscrew.core.shaft import buckling, critical_speed, shaft_stress

_USUAL_MOTOR_SPEED_RPM = 3000
_ALWAYS_SUITABLE_LEAD_MM = 10
_LONG_AXIS_STEP = 4
_BULK = 1.5  # times the thinnest shaft that passes
_WHIRL_BOUND = 0.75  # the utilisation from which whirl is what sized a shaft
# The figure to rank by, and the sign that puts the best first.
_BY_FIGURE = {"life": ("life_h", -1), "stiffness": ("stiffness_n_um", -1), "torque": ("peak_torque_nm", 1)}


class Ranking:
    """Each part that the filter admits, in its best variant. A `part` here is a place among those."""

    def __init__(self, load: Load, variants: Variants, filters: Mapping[str, Any], options: Options) -> None:
        self.load, self.variants, self.screws = load, variants, variants.fitted(options).screws
        running = in_the_running(variants, filters, options, telling_columns(load.app))
        self.rows, self.utilisations = running.rows, np.empty((len(CHECKS), 0))
        if len(running.rows):
            screened = screen(load, running.field)
            self.rows, self.utilisations = running.rows[screened.variant], screened.utilisations
        self._verdicts = verdicts(self.utilisations)

    def with_verdict(self, verdict: str) -> Num:
        return np.flatnonzero(self._verdicts == VERDICTS.index(verdict))

    @lazy
    def unverified(self) -> Num:
        """The unknown parts, less those without a root diameter that fail even as a solid bar."""
        parts, screws = self.with_verdict("unknown"), self.screws
        rootless = np.isnan(screws.columns["root_diameter_mm"][self.rows[parts]])
        if not rootless.any():
            return parts
        columns = {**screws.columns, "root_diameter_mm": screws.columns["nominal_diameter_mm"]}
        bars = Screws(columns, screws.lead_bands, screws.support_units, self.rows[parts[rootless]])
        used = Evaluation(self.load, bars).utilisations_of([buckling, shaft_stress, critical_speed])
        hopeless = parts[rootless][(used > PASS_LIMIT).any(0)]
        return parts if len(hopeless) == len(self.rows) else np.setdiff1d(parts, hopeless)

    @lazy
    def highest_utilisation(self) -> Num:
        return np.fmax.reduce(self.utilisations, 0)

    @lazy
    def _economy(self) -> Num:
        """First the leads that suit the speed: a needlessly steep one costs torque and resolution."""
        app, rank = self.load.app, self.variants.economy_rank
        screw_rpm = or_else(app["motor_speed_rpm"], _USUAL_MOTOR_SPEED_RPM) / app["gear_ratio"]
        steepest_mm = max(2 * self.load.top_speed_mm_s * 60 / screw_rpm, _ALWAYS_SUITABLE_LEAD_MM)
        lead_mm = self.variants.columns["lead_mm"][self.rows] * (1 - 1e-9)
        while self._whirl_forces_bulk(lead_mm <= steepest_mm):
            steepest_mm *= _LONG_AXIS_STEP
        return rank[self.rows] + len(rank) * (lead_mm > steepest_mm)

    def _whirl_forces_bulk(self, suitable: Num) -> bool:
        """Whether these leads pass only on a far thicker shaft, which whirl demands: a long axis."""
        passing = self.with_verdict("pass")
        diameter_mm, among = (
            self.variants.columns["nominal_diameter_mm"][self.rows[passing]],
            suitable[passing],
        )
        if not among.any() or diameter_mm[among].min() <= _BULK * diameter_mm.min():
            return False
        thinnest = passing[among & (diameter_mm == diameter_mm[among].min())]
        return bool(self.utilisations[CHECKS.index(critical_speed), thinnest].min() > _WHIRL_BOUND)

    def ranked(self, parts: Num, by: str = "economy") -> Num:
        if by == "economy" or not len(parts):
            return parts[np.argsort(self._economy[parts])]
        # Rounded, so that equal figures tie; NaN sorts last.
        return parts[np.lexsort([self._economy[parts], *(rounded(key) for key in self._keys(parts, by))])]

    def _keys(self, parts: Num, by: str) -> list[Num]:
        rows, columns = self.rows[parts], self.variants.columns
        if by in _BY_FIGURE:
            name, sign = _BY_FIGURE[by]
            return [sign * FIGURES[name](Evaluation(self.load, self.screws.take(rows)))]
        if by == "size":
            return [
                self.variants.nut_volume_mm3[self.variants.part_of[rows]],
                columns["nominal_diameter_mm"][rows],
            ]
        return [self.highest_utilisation[parts] if by == "margin" else columns["price"][rows]]

    def nearest(self, parts: Num, count: int) -> Num:
        """The failing parts closest to passing. One with an unknown check cannot pass, and comes last."""
        unsettled: Num = np.isnan(self.utilisations).any(0)
        if len(settled := parts[~unsettled[parts]]) > count:
            highest = self.highest_utilisation[settled]
            parts = settled[highest <= np.partition(highest, count - 1)[count - 1] * (1 + 1e-9)]
        failed = (self.utilisations[:, parts] > PASS_LIMIT).sum(0)
        keys = [self._economy[parts], failed, rounded(self.highest_utilisation[parts]), unsettled[parts]]
        return parts[np.lexsort(keys)][:count]

    def first(self, parts: Num, count: int, per_maker: int | None) -> list[int]:
        if per_maker is None:
            return list(parts[:count])
        taken: Counter[str] = Counter()
        chosen = []
        for part, place in zip(parts, self.variants.part_of[self.rows[parts]], strict=True):
            maker = self.variants.listed[place].edition.maker.casefold()
            taken[maker] += 1
            if taken[maker] <= per_maker:
                chosen.append(part)
                if len(chosen) == count:
                    break
        return chosen
