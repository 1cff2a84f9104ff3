"""Writes `results.json.xz`, the answers of release 1.0.0. Run it with that release on the `PYTHONPATH`."""

import json
import lzma
from pathlib import Path

from ballscrew import __version__, engine
from ballscrew.catalogue.bundled import default_editions


def axis(part, stroke_mm, mass_kg, speed_mm_s, *, preset=None, variant=None, force_n=0, **groups):
    application = {
        "axis": {"stroke_mm": stroke_mm, "moving_mass_kg": mass_kg},
        "cycle": {"speed_mm_s": speed_mm_s, "acceleration_time_s": 0.1, "process_force_n": force_n},
    }
    request = {"part": part, "preset": preset, "variant": variant, "application": application | groups}
    return {name: value for name, value in request.items() if value}


AUTO, NO_PLAY = {"support_unit": "auto"}, {"backlash_mm": 0}
SHAKE = [{"distance_mm": mm, "speed_mm_s": 20, "acceleration_mm_s2": 4000} for mm in (0.1, -0.1)]
MACHINES = {
    "sound": axis("nbs:VFU1605", 300, 20, 100),
    "supported span": axis(
        "ipiranga:14.3220.8", 3000, 120, 480, mounting={"ends": "fixed-fixed", "free_length_mm": 2000}
    ),
    "short ends": axis("VFU R 16 05 D F C7 770 P0", 700, 40, 100, mounting={"support_unit": "BK12"}),
    "shaker": {
        "part": "nbs:VFU2005",
        "application": {
            "axis": {"stroke_mm": 500, "moving_mass_kg": 250},
            "moves": SHAKE,
            "requirements": {"life_h": 1000},
        },
    },
    "stock preload": axis("thk:BNK1520-3", 400, 8, 1000, requirements=NO_PLAY),
    "spring nut": axis("JPF1605-4 RR G0 +600L C7 T", 400, 8, 200, requirements=NO_PLAY),
    "ordered preload": axis("avia:3VNBK2-25x5", 400, 100, 100, variant={"preload_n": 400}),
    "bare mill": axis("thk:BTK2510V-5.3", 400, 60, 100, preset="woodworking-machine"),
    "mill with play": axis("nbs:VFU2505", 400, 60, 100, preset="machine-tool"),
    "light unit": axis("avia:4VNBK1-25x5", 300, 20, 50, force_n=200, mounting=AUTO),
    "heavy unit": axis("avia:4VNBK1-25x5", 300, 20, 50, force_n=1200, mounting=AUTO),
    "overloaded unit": axis("avia:4VNBK1-25x5", 300, 20, 50, force_n=7000, mounting=AUTO),
    "warm unit": axis(
        "nbs:VFU3205", 300, 20, 50, preset="lathe", force_n=500, mounting=AUTO | {"ends": "fixed-fixed"}
    ),
}

if __name__ == "__main__":
    assert __version__ == "1.0.0"
    editions, saved = default_editions(), {}
    for name, request in MACHINES.items():
        result, provenance = engine.compute("rating", request, editions), engine.provenance(request, editions)
        saved[name] = {"request": request, "result": result, "provenance": provenance}
    Path(__file__).with_name("results.json.xz").write_bytes(lzma.compress(json.dumps(saved).encode()))
