"""`make release-fixture`: writes down what this version offers, for every later one to keep."""

import json
import sys
from pathlib import Path

import yaml

from ballscrew import __version__
from tests.releases.losses import losses
from tests.releases.surface import surface

FOLDER = Path(__file__).parent
_HEADING = "# What release {} offers. Written by `make release-fixture`; never edit it.\n"


def text_of(pins):
    """A sorted line for each name: the name, ` = `, and its facts in YAML."""
    lines = []
    for name, facts in sorted(pins.items()):
        # Through JSON, so that shared objects are written out and not as YAML aliases.
        plain = json.loads(json.dumps(facts))
        written = yaml.safe_dump(plain, default_flow_style=True, allow_unicode=True, width=sys.maxsize)
        lines.append(f"{name} = {written}" if facts else f"{name}\n")
    return "".join(lines)


def pins_in(text):
    lines = (line.partition(" = ") for line in text.splitlines() if not line.startswith("#"))
    loader = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
    return {name: yaml.load(facts or "{}", loader) for name, _, facts in lines}


def main():
    path, current = FOLDER / f"{__version__}.txt", surface()
    if path.exists() and (lost := losses(pins_in(path.read_text("utf-8")), current)):
        sys.exit("\n".join([f"{path.name} is kept, since this code lacks some of it:", *lost]))
    path.write_text(_HEADING.format(__version__) + text_of(current), "utf-8")
    print(f"{path.relative_to(FOLDER.parents[1])}: {len(current):,} names")


if __name__ == "__main__":
    main()
