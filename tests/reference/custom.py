"""A custom part, as an edition of one part with one offer."""

import math

from ballscrew.catalogue.model import Edition, Grade, Offer, Part
from tests.reference.rating import rate

NOT_THE_PARTS = ("name", "manufacture", "preload_n", "axial_play_mm", "lead_error_um_per_300mm")


def rate_custom(request):
    screw = request["custom_part"]
    figures = {name: value for name, value in screw.items() if name not in NOT_THE_PARTS}
    part = Part(id="custom", series="", model="", offer_set="", **figures)
    offer = Offer(
        offer_set="",
        manufacture=screw.get("manufacture"),
        preloaded=bool(screw.get("preload_n")),
        axial_play_mm=screw.get("axial_play_mm"),
        max_length_mm=math.inf,
    )
    grade = Grade(grade=None, number=math.inf, error_per_300mm_um=screw.get("lead_error_um_per_300mm"))
    edition = Edition(name="custom", maker="", parts=(part,), offers=(offer,), grades=(grade,))
    return rate(request, edition, part, offer, screw.get("preload_n"))
