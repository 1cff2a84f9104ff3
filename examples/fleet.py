"""Prints a made-up fleet of 1,000 axes on AVIA screws as CSV. Each passes on the edition avia-en."""

import csv
import random
import sys

# Nut, diameter, lead and the dynamic rating in newtons that the axis was sized by.
SCREWS = [
    ("3VNBK1", 16, 5, 9_440),
    ("4VNBK1", 20, 5, 14_300),
    ("3VNBK2", 25, 5, 12_000),
    ("3VNBK1", 25, 6, 13_200),
    ("3VNBK1", 25, 10, 16_800),
    ("4VNBK2", 32, 6, 19_500),
    ("4VNBK1", 32, 8, 28_000),
    ("3VNBK1", 32, 10, 24_200),
    ("3VNBK1", 32, 12, 24_200),
    ("4VNBK2", 32, 12, 31_600),
]
COLUMNS = "reference part stroke_mm moving_mass_kg speed_mm_s acceleration_time_s process_force_n"

draw = random.Random(1).random
sheet = csv.writer(sys.stdout, lineterminator="\n")
sheet.writerow(COLUMNS.split())
for number in range(1, 1001):
    nut, diameter_mm, lead_mm, rating_n = SCREWS[int(draw() * len(SCREWS))]
    stroke_mm = 10 * round(diameter_mm * (1 + 1.5 * draw()))
    mass_kg = round(rating_n * (0.005 + 0.01 * draw()))
    force_n = round(rating_n * (0.08 + 0.033 * draw()))
    part = f"avia:{nut}-{diameter_mm}x{lead_mm}"
    sheet.writerow([f"Axis {number}", part, stroke_mm, mass_kg, 10 * lead_mm, 0.1, force_n])
