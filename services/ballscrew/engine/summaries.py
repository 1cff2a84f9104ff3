"""Many requests at once, each answered in brief. Ratings are computed side by side, as arrays."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import compress
from typing import Any, NamedTuple, cast
from weakref import WeakKeyDictionary

import numpy as np

from ballscrew.catalogue.codes import Order
from ballscrew.catalogue.codes.order import write_length
from ballscrew.catalogue.model import Edition
from ballscrew.catalogue.variants import Options, Variants, variants_of
from ballscrew.core.arrays import Num, lazy
from ballscrew.core.evaluation import CHECKS, FIGURES, VERDICTS, Evaluation, governing, quiet, verdicts
from ballscrew.core.load import Load
from ballscrew.core.rules import NOT_APPLICABLE, PASS_LIMIT
from ballscrew.core.screening import best_of_each, demerit, shortfall
from ballscrew.core.screws import Screws
from ballscrew.engine.applications import Request, assumed_max_grade, options_of, shape_of, side_by_side
from ballscrew.engine.describe import as_ordered
from ballscrew.engine.readout import margins, plain
from ballscrew.engine.selection import filter_of, ranking_of
from ballscrew.engine.subject import custom_edition, custom_order, subject_of
from ballscrew.errors import Fault, InputError

MAIN_FIGURES = (
    "max_force_n",
    "equivalent_load_n",
    "life_h",
    "life_km",
    "static_safety",
    "max_speed_rpm",
    "permissible_speed_mm_s",
    "positioning_error_mm",
    "peak_torque_nm",
    "rms_torque_nm",
)
Summary = dict[str, Any]

_CHECK_IDS = tuple(check.id for check in CHECKS)
_MOST_CELLS = 50_000  # variants times list entries in one evaluation, which bounds its memory
_MOST_REMEMBERED = 10_000
_ANY_OVERALL_MM, _ANY_THREAD_MM = 987_654.25, 876_543.25
_ANY_OVERALL, _ANY_THREAD = write_length(_ANY_OVERALL_MM), write_length(_ANY_THREAD_MM)


class _Ordered(NamedTuple):
    """A variant and its code, with stand-ins for the lengths."""

    part_id: str
    edition: str | None
    variant: dict[str, Any]
    code: str | None


@dataclass(slots=True)
class _Screw:
    """What a request leaves to choose from."""

    rows: Num  # variants, plainest first
    order: Order
    options: Options
    pins: Mapping[str, float]
    ordered: dict[int, _Ordered] = field(default_factory=dict)  # by row, once chosen


class _RepeatedLoad:
    """A load's rows, each as often as it is named. Working out all their phases again is the last resort."""

    def __init__(self, load: Load, rows: Num) -> None:
        self.app, self._load, self._rows = load.app.take(rows), load, rows

    @lazy
    def _in_full(self) -> Load:
        return Load(self.app)

    def __getattr__(self, name: str) -> Any:
        if name not in ("one_sided", "max_force_n", "max_forward_n", "max_backward_n", "max_steady_force_n"):
            return getattr(self._in_full, name)
        value = getattr(self._load, name)
        return value[self._rows] if np.ndim(value) else value


_remembered: WeakKeyDictionary[Variants, dict[object, _Screw | list[Fault]]] = WeakKeyDictionary()


def kind_of(request: Request) -> str:
    return "rating" if "part" in request or "custom_part" in request else "selection"


def faulty(faults: Sequence[Fault]) -> Summary:
    return {"verdict": "error", "errors": [fault._asdict() for fault in faults]}


def summarise(requests: Sequence[Request], editions: Sequence[Edition]) -> list[Summary]:
    """For each valid request, the figures that `compute` gives for it, or else `faulty`.

    A selection is summed up by its first candidate, else its first unverified one, else its nearest miss.
    """
    listed = variants_of(editions)
    known = _remembered.setdefault(listed, {})
    summaries: list[Summary] = [{} for _ in requests]
    groups: dict[tuple[bool, Options, Any], list[tuple[int, _Screw]]] = defaultdict(list)
    customs: list[Mapping[str, Any]] = []
    with quiet():
        for place, request in enumerate(requests):
            screw: _Screw | list[Fault] | None
            try:
                if "part" in request:
                    screw = _named(request, editions, known)
                elif "custom_part" in request:
                    order, pins = custom_order(request)
                    screw = _Screw(np.array([len(customs)]), order, Options(), pins)
                    customs.append(request["custom_part"])
                else:
                    screw, summaries[place] = _selected(request, editions)
            except InputError as error:
                screw = error.faults
            if isinstance(screw, list):
                summaries[place] = faulty(screw)
            elif screw:
                groups["custom_part" in request, screw.options, shape_of(request)].append((place, screw))
        own = Variants([custom_edition(customs)]) if customs else listed
        for (is_custom, _, (moves, spectrum, _)), members in groups.items():
            for block in _blocks(members, max(moves, spectrum, 2)):
                places, screws = zip(*block, strict=True)
                found = _rate([requests[place] for place in places], screws, own if is_custom else listed)
                for place, summary in zip(places, found, strict=True):
                    summaries[place] = summary | summaries[place] if summaries[place] else summary
    return summaries


def _named(
    request: Request, editions: Sequence[Edition], known: dict[object, _Screw | list[Fault]]
) -> _Screw | list[Fault]:
    """Reading a part's name costs more than rating it, and a batch names the same few again and again."""
    key = (
        request["part"],
        "variant" in request and tuple(request["variant"].items()),
        "options" in request and options_of(request),
        assumed_max_grade(request),
    )
    if (found := known.get(key)) is None:
        if len(known) >= _MOST_REMEMBERED:
            known.clear()
        try:
            subject = subject_of(request, editions)
            found = _Screw(np.array(subject.rows), subject.order, subject.options, subject.pins)
        except InputError as error:
            found = error.faults
        known[key] = found
    return found


def _selected(request: Request, editions: Sequence[Edition]) -> tuple[_Screw | None, Summary]:
    ranking, rank_by = ranking_of(request, editions), request.get("rank_by", "economy")
    passing = ranking.with_verdict("pass")
    counts: Summary = {"considered": len(ranking.rows), "passed": len(passing)}
    leading = ranking.ranked(passing if len(passing) else ranking.unverified, rank_by)
    if not len(leading):
        leading = ranking.nearest(ranking.with_verdict("fail"), 1)
    if not len(leading):
        return None, {"verdict": "fail", **counts}
    order = Order(hand=filter_of(request)["hand"])
    return _Screw(ranking.rows[leading[:1]], order, options_of(request), {}), counts


def _blocks(members: list[tuple[int, _Screw]], entries: int) -> Iterator[list[tuple[int, _Screw]]]:
    cells = np.cumsum([len(screw.rows) for _, screw in members]) * entries
    starts = np.flatnonzero(np.diff(cells // _MOST_CELLS, prepend=-1)).tolist()
    for start, end in zip(starts, [*starts[1:], len(members)], strict=True):
        yield members[start:end]


def _best_variants(load: Load, variants: Variants, screws: Screws, chosen: Sequence[_Screw]) -> Num:
    """As in a selection, most checks are worked out once for all the variants of one build."""
    counts = np.array([len(screw.rows) for screw in chosen])
    rows = np.concatenate([screw.rows for screw in chosen])
    if len(rows) == len(chosen):
        return rows
    owners = np.repeat(np.arange(len(chosen)), counts)
    keys = owners * (len(variants.build_of) + 1) + variants.build_of[rows]
    _, firsts, build_of = np.unique(keys, return_index=True, return_inverse=True)
    builds = Evaluation(Load(load.app.take(owners[firsts])), screws.take(rows[firsts]))
    each = Evaluation(cast(Load, _RepeatedLoad(load, owners)), screws.take(rows))
    used = [
        each.utilisations_of([check])[0] if check.by_variant else builds.utilisations_of([check])[0, build_of]
        for check in each.asked()
    ]
    return rows[best_of_each(demerit(each, shortfall(np.stack(used))), np.cumsum(counts) - counts)]


def _rate(requests: Sequence[Request], chosen: Sequence[_Screw], variants: Variants) -> Iterator[Summary]:
    load = Load(side_by_side(requests, [screw.pins for screw in chosen]))
    screws = variants.fitted(chosen[0].options).screws
    rows = _best_variants(load, variants, screws, chosen)
    evaluation = Evaluation(load, screws.take(rows))
    used, case = evaluation.utilisations, evaluation.case
    worst = governing(used)
    applies = used != NOT_APPLICABLE
    measured = applies.any(1)
    figures = np.stack([np.broadcast_to(FIGURES[name](evaluation), len(rows)) for name in MAIN_FIGURES])
    extras = np.broadcast_arrays(margins(used), case.preload_n, case.overall_length_mm, case.thread_length_mm)
    columns = zip(
        chosen,
        rows.tolist(),
        verdicts(used).tolist(),
        worst.tolist(),
        _names_where(used > PASS_LIMIT, _CHECK_IDS),
        _names_where(applies, _CHECK_IDS),
        plain(used[measured].T),
        plain(figures.T),
        _names_where(np.isinf(figures), MAIN_FIGURES),
        plain(np.stack(extras).T),
        strict=True,
    )
    for screw, row, verdict, top, failed, checks, uses, values, unbounded, extra in columns:
        margin, preload_n, overall_mm, thread_mm = extra
        part_id, edition, variant, code = screw.ordered.get(row) or _ordered(screw, row, variants)
        if code:
            code = code.replace(_ANY_OVERALL, write_length(overall_mm))
            if _ANY_THREAD in code:
                code = code.replace(_ANY_THREAD, write_length(min(thread_mm, overall_mm)))
        if len(uses) != len(checks):
            uses = [use for use in uses if use != NOT_APPLICABLE]
        yield {
            "verdict": VERDICTS[verdict],
            "part_id": part_id,
            "edition": edition,
            "ordering_code": code,
            "variant": {**variant, "preload_n": preload_n, "overall_length_mm": overall_mm},
            "governing": _CHECK_IDS[top],
            "margin": margin,
            "failed": list(failed),
            "utilisations": dict(zip(checks, uses, strict=True)),
            "figures": dict(zip(MAIN_FIGURES, values, strict=True)),
            "unbounded": list(unbounded),
        }


def _ordered(screw: _Screw, row: int, variants: Variants) -> _Ordered:
    """Writing a code costs as much as rating its screw, and only its lengths change from row to row."""
    place = variants.part_of[row]
    listed = variants.listed[place]
    variant, code = as_ordered(
        listed,
        variants.offer(row),
        variants.fitted(screw.options).fittings[place],
        screw.order,
        preload_n=0,
        overall_length_mm=_ANY_OVERALL_MM,
        thread_length_mm=_ANY_THREAD_MM,
    )
    screw.ordered[row] = _Ordered(listed.part.id, listed.edition.name or None, variant, code)
    return screw.ordered[row]


def _names_where(flags: Num, names: tuple[str, ...]) -> list[tuple[str, ...]]:
    """For each column, the names of the lines that are set."""
    return [_names_of(bits, names) for bits in ((1 << np.arange(len(names))) @ flags).tolist()]


@lru_cache(maxsize=4096)
def _names_of(bits: int, names: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(compress(names, (bits >> line & 1 for line in range(len(names)))))
