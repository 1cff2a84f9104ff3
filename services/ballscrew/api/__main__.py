"""Writes the contract as YAML to the file that is named."""

import sys
from pathlib import Path

import msgspec
import yaml

from ballscrew.api.app import contract

if __name__ == "__main__":
    # Through JSON, so that shared objects are written out and not as YAML aliases.
    plain = msgspec.json.decode(msgspec.json.encode(contract()))
    text = yaml.safe_dump(plain, sort_keys=False, allow_unicode=True, width=110)
    Path(sys.argv[1]).write_text(text, encoding="utf-8")
