"""A seeded generator writes sellers' strings in five languages. It shares no word list with the reader."""

import random

import pytest

from ballscrew.catalogue.freetext import describe

SIZES = [
    (8, 2),
    (8, 2.5),
    (12, 4),
    (16, 5),
    (16, 10),
    (16, 16),
    (20, 5),
    (20, 10),
    (25, 5),
    (32, 10),
    (50, 20),
]
# Each form's {} takes its figure. `noise` holds figures that belong to other things.
LANGUAGES = {
    "en": {
        "screw": ["ball screw", "Ballscrew", "rolled ball screw with nut"],
        "diameter": ["{} mm diameter", "dia. {}mm", "diameter: {} mm"],
        "lead": ["{} mm lead", "lead {}mm", "{}mm pitch"],
        "length": ["{} long", "length {}", "overall length: {}"],
        "left": ["left hand", "left-hand thread", "LH"],
        "right": ["right hand", "Right-handed", "RH"],
        "noise": ["machined ends", "free shipping", "coupling 8x10", "built in 2010", "$12.04", "2 pcs"],
    },
    "de": {
        "screw": ["Kugelumlaufspindel", "Kugelgewindetrieb", "KGT"],
        "diameter": ["Durchmesser {} mm", "{} mm Nenndurchmesser"],
        "lead": ["Steigung {} mm", "{}mm Steigung", "Steigung {}"],
        "length": ["Länge {}", "{} lang", "Gesamtlänge {}"],
        "left": ["links", "Linksgewinde", "linksgängig"],
        "right": ["rechts", "Rechtsgewinde"],
        "noise": ["mit Endenbearbeitung", "Baujahr 2005", "16,10 €", "Kupplung 6,35x10", "Kugellager 6205"],
    },
    "pl": {
        "screw": ["śruba kulowa", "Śruba toczna", "sruba kulowa z nakrętką"],
        "diameter": ["średnica {} mm", "fi {}"],
        "lead": ["skok {} mm", "skok gwintu {}"],
        "length": ["długość {}", "dł. {}"],
        "left": ["lewa", "gwint lewy", "lewoskrętna"],
        "right": ["prawa", "gwint prawy"],
        "noise": ["obróbka końców", "1204 zł", "sprzęgło 8x8", "łożysko 3205", "rok 2020", "wysyłka gratis"],
    },
    "es": {
        "screw": ["husillo de bolas", "Tornillo de bolas"],
        "diameter": ["diámetro {} mm", "{} mm de diámetro"],
        "lead": ["paso {} mm", "paso de {} mm", "avance {}"],
        "length": ["longitud {}", "{} de largo"],
        "left": ["rosca izquierda", "a izquierdas"],
        "right": ["rosca derecha", "mano derecha"],
        "noise": ["extremos mecanizados", "año 2008", "25,10 EUR", "acoplamiento 10x12", "perfil 2040"],
    },
    "it": {
        "screw": ["vite a ricircolo di sfere", "Vite a sfere"],
        "diameter": ["diametro {} mm", "diametro {}"],
        "lead": ["passo {} mm", "passo {}"],
        "length": ["lunghezza {}", "lunga {}"],
        "left": ["sinistra", "filettatura sinistrorsa"],
        "right": ["destra", "filetto destro"],
        "noise": ["estremità lavorate", "anno 2006", "€ 20,05", "giunto 8x10", "cuscinetto 6310"],
    },
}
NOISE = ["BK12/BF12", "C7", "NEMA 23", "HGR20", "MGN12H", "6201-2RS", "CNC", "24V", "3000 rpm", "DIN 69051"]


def figure(value, language):
    return f"{value:g}" if language == "en" else f"{value:g}".replace(".", ",")


def size_pieces(rng, language, diameter_mm, lead_mm):
    words, lead = LANGUAGES[language], figure(lead_mm, language)
    screw, digits = rng.choice(words["screw"]), f"{diameter_mm:02}{lead_mm:02g}"
    times = rng.choice(["x", " x ", "×", " × ", "*", "X"])
    return rng.choice(
        [
            [screw, rng.choice(["SFU", "RM", "sfu ", "DFU", "SFS0"[: 3 + (lead_mm % 1 == 0)]]) + digits],
            [f"{screw} {digits}"],
            [f"{screw} {diameter_mm}/{lead}"],
            [screw, f"{rng.choice(['', 'Ø'])}{diameter_mm}{times}{lead}{rng.choice(['', ' mm'])}"],
            [
                screw,
                rng.choice([*words["diameter"], "Ø{}"]).format(diameter_mm),
                rng.choice(words["lead"]).format(lead),
            ],
        ]
    )


def length_piece(rng, language, length_mm):
    grouped = f"{length_mm:,}" if language == "en" else f"{length_mm:,}".replace(",", ".")
    metres, centimetres = figure(length_mm / 1000, language), figure(length_mm / 10, language)
    written = rng.choice(
        [f"{length_mm}mm", f"{length_mm} mm", f"{grouped} mm", f"{centimetres} cm", f"{metres} m"]
    )
    return rng.choice([*LANGUAGES[language]["length"], "{}", "L={}"]).format(written)


def sellers_string(rng, language):
    """A text, and its size, hand and length."""
    words = LANGUAGES[language]
    size, hand = rng.choice(SIZES), rng.choice(["left", "right", None])
    length_mm = rng.choice([None, rng.randrange(150, 4000, 10), rng.choice([1204, 1605, 2005, 2510])])
    pieces = size_pieces(rng, language, *size) + rng.sample(words["noise"] + NOISE, rng.randrange(4))
    pieces += [rng.choice(words[hand])] if hand else []
    pieces += [length_piece(rng, language, length_mm)] if length_mm else []
    rng.shuffle(pieces)
    text = rng.choice([" ", ", ", " - ", " | ", "; ", " + "]).join(pieces)
    return rng.choice([str, str.upper, str.lower])(text), (size, hand, length_mm)


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_generated_string_gives_back_its_size_hand_and_length(language):
    rng = random.Random(f"sellers {language}")
    for _ in range(200):
        text, meant = sellers_string(rng, language)
        said = describe(text)
        assert (said.size, said.hand, said.length_mm) == meant, text


@pytest.mark.parametrize("language", LANGUAGES)
def test_noise_alone_gives_no_size(language):
    rng, words = random.Random(f"noise {language}"), LANGUAGES[language]
    for _ in range(40):
        pieces = [rng.choice(words["screw"]), length_piece(rng, language, rng.choice([1204, 1605, 2005]))]
        pieces += rng.sample(words["noise"] + NOISE, 3)
        rng.shuffle(pieces)
        text = rng.choice([" ", ", "]).join(pieces)
        assert describe(text).sizes == (), text
