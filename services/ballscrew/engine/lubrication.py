"""How to lubricate one screw at its load and speed."""

from ballscrew.catalogue.accessories import lubrication as tables
from ballscrew.catalogue.model import Part
from ballscrew.results.accessories import GreaseSupply, Lubrication, OilSupply


def lubrication(
    maker: str, part: Part, *, mean_load_n: float, mean_speed_rpm: float, max_speed_rpm: float
) -> Lubrication:
    """From the maker's tables by size and load where it has them, else from THK's guideline."""
    # Without a rating the load counts as the heaviest.
    load_share = mean_load_n / part.dynamic_load_n if part.dynamic_load_n else 1.0
    guidance, grease = tables.guidance(maker), None
    if intervals := tables.intervals(maker, load_share):
        amount = tables.amount(maker, part.nominal_diameter_mm, part.lead_mm)
        oil = OilSupply(amount.oil_cm3 if amount else None, intervals.oil_fast_min, intervals.oil_slow_min)
        if greases := tables.greases(maker, load_share, max_speed_rpm):
            grease = GreaseSupply(
                amount_cm3=amount.grease_cm3 if amount else None,
                interval_h=intervals.grease_fast_h,
                slow_interval_h=intervals.grease_slow_h,
                nlgi_classes=[row.nlgi_class for row in greases],
                pressure_additives=any(row.pressure_additives for row in greases),
            )
    else:
        feed = tables.oil_feed(part.nominal_diameter_mm)
        oil = OilSupply(
            amount_cm3=feed.oil_cm3 if feed else None,
            interval_min=feed.interval_min if feed else None,
            min_viscosity_grade=guidance.min_viscosity_grade,
            max_viscosity_grade=guidance.max_viscosity_grade,
        )
        speed_km_h = mean_speed_rpm * part.lead_mm * 60e-6
        grease = GreaseSupply(
            interval_h=tables.GREASE_INTERVAL_KM / speed_km_h if speed_km_h > 1e-9 else None,
            interval_km=tables.GREASE_INTERVAL_KM,
            interval_months=guidance.grease_interval_months,
        )
    return Lubrication(
        lubricant="grease" if grease else "oil",
        grease=grease,
        oil=oil,
        note=guidance.note,
        source=guidance.source,
    )
