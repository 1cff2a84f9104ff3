"""All the screws that pass a selection, for a plot of them."""

from collections.abc import Sequence

from msgspec import UnsetType

from ballscrew.catalogue.model import Edition
from ballscrew.core.arrays import stacked
from ballscrew.engine.cells import plain
from ballscrew.engine.pricing.of_ratings import label_of
from ballscrew.engine.requests import Request
from ballscrew.engine.selection import ranking_of, rated_among
from ballscrew.engine.subjects import Pick
from ballscrew.results.passing import PassingScrew, PassingScrews
from ballscrew.results.quotes import Quote

_MOST_SCREWS = 2000


def passing_screws(request: Request, editions: Sequence[Edition]) -> PassingScrews:
    ranking = ranking_of(request, editions)
    parts = ranking.ranked(ranking.nameable, request.rank_by)[:_MOST_SCREWS]
    if not len(parts):
        return PassingScrews(len(ranking.passing), [])
    rated = rated_among(request, ranking, parts)
    case, picks = rated.evaluation, rated.picks
    life_h, stiffness_n_um, peak_torque_nm = plain(
        stacked(case.life_h, case.stiffness_n_um, case.peak_torque_nm, rows=len(picks))
    )
    screws = []
    for row, pick in enumerate(picks):
        price, currency = _price(pick, rated.quotes[row])
        screws.append(
            PassingScrew(
                part_id=pick.part.id,
                maker=pick.edition.maker,
                model=pick.part.model,
                nominal_diameter_mm=pick.part.nominal_diameter_mm,
                lead_mm=pick.part.lead_mm,
                variant=rated.variants[row],
                life_h=life_h[row],
                stiffness_n_um=stiffness_n_um[row],
                peak_torque_nm=peak_torque_nm[row],
                price=price,
                currency=currency,
                drive=rated.drives[row],
            )
        )
    return PassingScrews(len(ranking.passing), screws)


def _price(pick: Pick, quote: Quote | UnsetType) -> tuple[str | None, str | None]:
    label = label_of(pick, quote)
    if label.is_of_edition and label.price is not None:
        return f"{label.price:.2f}", label.currency
    return (quote.total, quote.currency) if quote else (None, None)
