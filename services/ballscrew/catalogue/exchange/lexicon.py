"""The words and symbols that head makers' tables, in English, German, Polish, Spanish and Italian.

Each word stands for a term, and a header's terms together name a field. So `diametro sfere`,
`Kugeldurchmesser` and `ball dia.` are all `ball diameter`.
"""

from typing import NamedTuple

from ballscrew.catalogue.exchange.columns import OUTER_DIAMETER, PER_MILLION_INCHES, SIZE

# In lower case and without accents. The empty term is that of words which add nothing.
_WORDS = {
    "": """of the to per for in basic value values data dimension dimensions specification specifications
        mechanical characteristics axial axiale assiale osiowy osiowa osiowe der des pro abmessungen masze
        technische daten wert wymiar wymiary dane techniczne de del la el los las por dimensiones datos basica
        di della delle dei dimensioni caratteristiche meccaniche base net netto neto unit loaded tragende
        effective rated rating ratings coeff coefficiente coeficiente""",
    "model": "model modell modelo modello designation bezeichnung oznaczenie denominacion designacion sigla",
    "type": """type typ typen tipo name nazwa nombre nome symbol description beschreibung opis descripcion
        descrizione product produkt producto prodotto denominazione designazione""",
    "article": """article art artikel articulo articolo artykul artykulu part teile item order ordering
        bestell material sach code kod codigo codice cod ref reference referencia riferimento catalog
        catalogue cat katalog katalogowy kat indeks ident""",
    "number": "no nr num number nummer numer numero anzahl zahl liczba ilosc",
    "maker": "maker manufacturer hersteller marke producent marka fabricante marca produttore costruttore",
    "series": "series serie seria baureihe",
    "price": "price preis cena precio prezzo pvp listen list listino",
    "currency": "currency wahrung waehrung waluta moneda valuta",
    "note": "remark remarks bemerkung bemerkungen hinweis uwagi nota notas observaciones",
    "size": "size grosse groesse abmessung rozmiar wielkosc tamano medida taglia misura grandezza",
    "screw": """screw shaft spindle thread spindel gewinde welle wellen sruba sruby gwint gwintu walu husillo
        tornillo eje rosca vite albero filetto""",
    "nut": "nut body mutter muttern nakretka nakretki korpusu tuerca cuerpo chiocciola madrevite corpo",
    "shape": "cylindrical flanged single double",
    "flange": "flange flansch kolnierz kolnierza brida flangia",
    "ball": "ball balls kugel kugeln kulka kulki kulek bola bolas sfera sfere",
    "diameter": "diameter diam dia durchmesser durchm srednica sred diametro",
    "nominal": "nominal nom nenn nominalna nominalny znamionowa nominale",
    "outer": "outer outside external major od aussen zewnetrzna zewn exterior externo esterno",
    "root": "root minor core kern rdzenia rdzen nucleo fondo raiz nocciolo",
    "centre": "center centre mitten primitivo podzial podzialowa",
    "circle": "circle kreis teilkreis circulo cerchio",
    "bolt": "bolt bolts mounting rozstaw interasse",
    "hole": """hole holes loch bohrung bohrungen otwor otworu otworow taladro taladros agujero agujeros foro
        fori""",
    "length": "length lange laenge dlugosc longitud largo lunghezza",
    "overall": "overall total gesamt calkowita totale",
    "width": "width breite szerokosc ancho anchura larghezza",
    "thickness": "thickness dicke starke grubosc espesor spessore",
    "lead": "lead steigung stg skok avance",
    "pitch": "pitch paso passo",
    "starts": "starts gange gangzahl krotnosc entradas principi",
    "circuits": """circuits circuit turns rows umlaufe umlaeufe obiegow obiegi zwojow circuitos vueltas
        circuiti giri ricircoli""",
    "hand": "hand direction rotation richtung drehrichtung drehsinn kierunek sentido senso verso mano",
    "grade": """grade accuracy class tolerance genauigkeit klasse toleranz klasa dokladnosci dokladnosc clase
        precision grado classe precisione""",
    "load": """load loads capacity trag last belastung tragfahigkeit nosnosc obciazenie carga capacidad carico
        capacita cap obciazalnosc tragzahl tragzahlen""",
    "dynamic": "dynamic dyn dynam dynamisch dynamische dynamiczna dynamiczne ruchowa din dinamica dinamico",
    "static": """static stat statisch statische statyczna statyczne statycz spoczynkowa estatica est statico
        statica""",
    "million": "million millions",
    "inches": "inch inches",
    "revolutions": "rev revs revolutions",
    "permissible": """permissible allowable zul zulassige zulaessige dopuszczalna dopuszczalne admisible
        ammissibile""",
    "max": "max maximum maximal maximale maximales maks maksymalna maksymalny maximo maxima massimo massima",
    "min": "min",
    "stiffness": "stiffness rigidity steifigkeit sztywnosc rigidez rigidita rigidezza",
    "play": "play backlash clearance spiel luz juego holgura gioco",
    "speed": "speed rotational drehzahl predkosc obrotowa obroty velocidad velocita",
    "mass": "mass weight masse gewicht masa waga peso massa",
    "bearing": "bearing lager lozyska rodamiento cuscinetto",
}
TERMS = {word: term for term, words in _WORDS.items() for word in words.split()}


class Meaning(NamedTuple):
    needs: frozenset[str]
    allows: frozenset[str]
    fields: tuple[str, ...]
    is_sure: bool  # else the column's figures must bear it out


def _meaning(terms: str, *fields: str, sure: bool = True) -> Meaning:
    """The terms after a bar may be there or not."""
    needed, _, optional = terms.partition("|")
    return Meaning(frozenset(needed.split()), frozenset(f"{needed} {optional}".split()), fields, sure)


_OF_A_RATING = "load number nominal nut screw ball"
# The first that fits holds.
MEANINGS = (
    _meaning("model | number nut screw ball type article", "model"),
    _meaning("article | number nut type", "sku"),
    _meaning("type | number nut screw ball", "model", sure=False),
    _meaning("nut | shape flange number", "model", sure=False),
    _meaning("maker", "maker"),
    _meaning("series", "series"),
    _meaning("price", "price"),
    _meaning("currency", "currency"),
    _meaning("note", "note"),
    _meaning("size | nominal screw", SIZE, sure=False),
    _meaning("diameter lead | size nominal screw", SIZE, sure=False),
    _meaning("diameter pitch nominal | size screw", SIZE, sure=False),
    _meaning("nominal diameter | screw size", "nominal_diameter_mm"),
    _meaning("screw outer | diameter size", OUTER_DIAMETER),
    _meaning("screw diameter | size", "nominal_diameter_mm"),
    _meaning("root | diameter screw", "root_diameter_mm"),
    _meaning("centre diameter | ball circle screw size", "pitch_diameter_mm"),
    _meaning("ball circle | diameter pitch centre", "pitch_diameter_mm"),
    _meaning("ball | diameter size", "ball_diameter_mm"),
    _meaning("bolt circle | diameter hole nut flange", "bolt_circle_mm"),
    _meaning("hole circle | diameter nut flange", "bolt_circle_mm"),
    _meaning("bolt hole | nut flange", "bolt_circle_mm", "hole_diameter_mm", sure=False),
    _meaning("circle | diameter pitch nut", "pitch_diameter_mm", "bolt_circle_mm", sure=False),
    _meaning("pitch diameter | screw", "pitch_diameter_mm", SIZE, sure=False),
    _meaning("hole diameter | bolt nut flange", "hole_diameter_mm"),
    _meaning("hole number | bolt nut flange", "hole_count"),
    _meaning("flange diameter | outer nut", "flange_diameter_mm"),
    _meaning("flange width | nut", "flange_width_mm"),
    _meaning("flange thickness | nut", "flange_thickness_mm"),
    _meaning("nut diameter | outer", "nut_diameter_mm"),
    _meaning("nut outer", "nut_diameter_mm"),
    _meaning("outer | diameter", OUTER_DIAMETER, "nut_diameter_mm", sure=False),
    _meaning("diameter | size", "nominal_diameter_mm", "nut_diameter_mm", sure=False),
    _meaning("nut length | overall", "nut_length_mm"),
    _meaning("max length | screw overall", "max_length_mm"),
    _meaning("length | overall", "nut_length_mm", sure=False),
    _meaning("lead | pitch nominal screw size", "lead_mm"),
    _meaning("pitch | nominal screw size", "lead_mm", sure=False),
    _meaning("starts | number screw", "starts"),
    _meaning("circuits | number ball nut", "circuits"),
    _meaning("hand | screw lead", "hands", sure=False),
    _meaning("grade | lead", "grades", sure=False),
    _meaning(f"dynamic million inches | {_OF_A_RATING}", PER_MILLION_INCHES),
    _meaning(f"dynamic | million revolutions {_OF_A_RATING}", "dynamic_load_n"),
    _meaning(f"static | max {_OF_A_RATING}", "static_load_n"),
    _meaning("permissible load | max", "permissible_load_n"),
    _meaning("stiffness | nut", "nut_stiffness_n_um"),
    _meaning("play | max nut", "axial_play_mm"),
    _meaning("speed permissible | max", "max_speed_rpm"),
    _meaning("speed max", "max_speed_rpm"),
    _meaning("mass screw", "shaft_mass_kg_m"),
    _meaning("mass | nut", "nut_mass_kg", "shaft_mass_kg_m", sure=False),
)
# Beside these alone, a symbol says what the column holds.
GENERAL_TERMS = frozenset(
    ["diameter", "outer", "length", "load", "screw", "nut", "ball", "size", "max", "min"]
)
# A column with one of these may hold a limit, so it is never left out unasked.
LIMIT_TERMS = frozenset(["load", "dynamic", "static", "permissible", "speed"])

_ROOT_OR_BALL = ("root_diameter_mm", "ball_diameter_mm")
_SYMBOLS = {
    "d0 do": ("nominal_diameter_mm",),
    "dn": ("nominal_diameter_mm", "dn_limit"),
    "ds": (OUTER_DIAMETER,),
    "ph ph0 pho p": ("lead_mm",),
    "da dw db bd": ("ball_diameter_mm",),
    "dk": _ROOT_OR_BALL,  # HIWIN's core, AVIA's ball
    "dc dr df": ("root_diameter_mm",),
    "dp dpw dm pcd bcd tk lk": ("pitch_diameter_mm", "bolt_circle_mm"),
    "ca cam cdyn cdin cd c": ("dynamic_load_n",),
    "c0a coa c0am coam c0 co c00 cstat cest cs": ("static_load_n",),
    "fp fmax fzul": ("permissible_load_n",),
    "k rnu": ("nut_stiffness_n_um",),
    "n": ("circuits", "max_speed_rpm"),
    "nmax": ("max_speed_rpm",),
}
SYMBOLS = {symbol: fields for symbols, fields in _SYMBOLS.items() for symbol in symbols.split()}
# Those whose case matters. A header may have been put into one case, and l is often copied as I.
CASED_SYMBOLS = {
    "d": ("nominal_diameter_mm", "nut_diameter_mm"),
    "D": ("nut_diameter_mm", "nominal_diameter_mm"),
    "l": ("lead_mm", "nut_length_mm"),
    "L": ("nut_length_mm", "lead_mm"),
    "I": ("lead_mm",),
    "i": ("circuits",),
    "d1": (OUTER_DIAMETER,),
    "d2": ("root_diameter_mm",),
    "d3": ("root_diameter_mm",),
}
# Of the symbols for the diameter and the lead, the surest first. Only the model's name can prove the rest.
SIZE_SYMBOLS = ("d0", "do", "D0", "Do", "DO", "dn", "d", "ds", "Ph", "ph", "PH", "Ph0", "Pho", "P", "p", "l")

NUT_FIELDS = (
    "nut_diameter_mm",
    "bolt_circle_mm",
    "flange_diameter_mm",
    "hole_diameter_mm",
    "flange_width_mm",
    "flange_thickness_mm",
    "nut_length_mm",
)
# How drawings letter those fields. One holds where the table has its first three letters, in rising sizes.
NUT_LETTERS = (
    ("D", "PCD", "D1", "d1", "Tw", "H", "L1"),  # THK
    ("D", "D2", "D1", "D3", "B"),  # HIWIN
    ("D", "W", "A", "X", "H", "B"),  # the SFU family
    ("D", "C", "A", "S", "A1", "B"),  # NBS
    ("D1", "D4", "D6", "D5", "L8", "L7"),  # IPIRANGA, after DIN 69051
    ("D1", "D6", "D5", "D7"),
)
