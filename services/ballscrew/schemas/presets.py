"""Typical requirements by kind of machine, which a request may name instead of stating its own."""

from ballscrew.catalogue.accessories.tables import read_table
from ballscrew.catalogue.model import Record


class Preset(Record, frozen=True, kw_only=True):
    """`None` where no catalogue gives a figure. No figure is laxer than the service's own default."""

    name: str
    title: str
    max_grade: float | None = None
    life_km: float | None = None
    static_safety: float | None = None
    load_factor: float | None = None

    @property
    def source(self) -> str:
        sources = (
            (self.max_grade, "grade: THK, table 23"),
            (self.life_km, "life: NBS, section 2.7.5"),
            (self.static_safety, "static safety: THK, table 21"),
            (self.load_factor, "load factor: AVIA, table 3.7"),
        )
        return "; ".join(source for value, source in sources if value is not None)


PRESETS: dict[str, Preset] = {preset.name: preset for preset in read_table("presets", Preset)}
