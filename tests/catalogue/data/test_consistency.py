"""The tables of each bundled edition refer to one another without gaps or doubles."""

import itertools
from collections import Counter

from msgspec.structs import asdict

from ballscrew.catalogue.model import Edition, Offer, Part


def doubles(keys):
    return [key for key, count in Counter(keys).items() if count > 1]


def test_an_id_is_the_maker_and_the_model(edition):
    assert [part.id for part in edition.parts] == [
        f"{edition.maker.lower()}:{part.model}" for part in edition.parts
    ]


def test_no_row_is_there_twice(edition):
    assert doubles(part.id for part in edition.parts) == []
    assert doubles((o.offer_set, o.manufacture, o.grade, o.clearance) for o in edition.offers) == []
    assert doubles((f.part, f.seal, f.symbol, f.lubricator) for f in edition.fittings) == []
    assert doubles(fitting.part for fitting in edition.fittings if fitting.standard) == []
    assert doubles((erratum.part, erratum.field) for erratum in edition.errata) == []


def test_every_reference_has_its_row(edition):
    assert {part.offer_set for part in edition.parts} == set(edition.offers_by_set)
    assert {row.grade for row in (*edition.offers, *edition.lead_tolerances)} <= set(edition.grades_by_name)
    assert {row.part for row in (*edition.fittings, *edition.finished_shafts, *edition.errata)} <= set(
        edition.parts_by_id
    )


def test_every_figure_of_a_part_is_positive(edition):
    figures = [(part.id, *item) for part in edition.parts for item in asdict(part).items()]

    assert [figure for figure in figures if isinstance(figure[2], float) and not figure[2] > 0] == []


def test_a_part_has_its_table_and_both_ratings_unless_they_are_lost(edition):
    lost = {(erratum.part, erratum.field) for erratum in edition.errata if erratum.kind == "lost"}
    fields = ("table", "dynamic_load_n", "static_load_n")

    assert {
        (part.id, field) for part in edition.parts for field in fields if not getattr(part, field)
    } <= lost


def test_an_erratum_names_the_figure_in_use(edition):
    for erratum in edition.errata:
        assert erratum.field in (*Part.__struct_fields__, *Offer.__struct_fields__), erratum
        if erratum.field in Part.__struct_fields__:
            value = getattr(edition.parts_by_id[erratum.part], erratum.field)
            assert erratum.used == (" ".join(value) if erratum.field == "hands" else value), erratum


def test_only_a_correction_departs_from_the_print(edition):
    for erratum in edition.errata:
        assert (erratum.used != erratum.printed) == (erratum.kind == "corrected"), erratum
        assert (erratum.used is None) == (erratum.kind == "lost"), erratum


def test_a_preloaded_offer_has_no_play_and_a_nut_that_can_be_preloaded(edition):
    for part in edition.parts:
        for offer in edition.offers_by_set[part.offer_set]:
            assert not offer.preloaded or (not offer.axial_play_mm and part.preload_kind != "none"), part.id


def test_lead_tolerance_never_tightens_with_length_or_a_coarser_grade(edition):
    for one, other in itertools.permutations(edition.lead_tolerances, 2):
        coarser = edition.grades_by_name[one.grade].number > edition.grades_by_name[other.grade].number
        if (coarser or one.grade == other.grade) and one.up_to_length_mm >= other.up_to_length_mm:
            assert one.mean_deviation_um >= other.mean_deviation_um, (one, other)


def test_a_fitting_gives_a_length_only_where_it_lengthens_the_nut(edition):
    for fitting in edition.fittings:
        if fitting.nut_length_mm:
            assert fitting.nut_length_mm > (edition.parts_by_id[fitting.part].nut_length_mm or 0), fitting


def test_the_stored_document_gives_the_edition_back(edition):
    stored = Edition.from_document(edition.document)

    assert (stored, stored.id) == (edition, edition.id)
