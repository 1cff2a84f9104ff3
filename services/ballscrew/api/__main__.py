"""Prints the contract as it is kept in `api_spec/openapi.yaml`."""

import sys

import msgspec
import yaml

from ballscrew.api.app import contract

if __name__ == "__main__":
    # Through JSON, so that shared objects are written out and not as YAML aliases.
    plain = msgspec.json.decode(msgspec.json.encode(contract()))
    sys.stdout.buffer.write(
        yaml.safe_dump(plain, sort_keys=False, allow_unicode=True, width=110, encoding="utf-8")
    )
