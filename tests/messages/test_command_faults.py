"""Every fault of the command line, raised by running a command."""

import json
import sys

import pytest

from ballscrew.cli.main import main
from ballscrew.errors import InputError
from ballscrew.messages.commands import CommandFault
from ballscrew.messages.parts import BadName
from tests.support.jobs import selection_request

STORE = "--data-dir {store}"
CASES = [
    ("audit verify --head 12ab", "--head", "invalid_head"),
    ("purge --before 01/02/2026", "--before", "invalid_date"),
    ("purge --before 2026-01-01 --client=", "--client", "empty_client"),
    ("report nothing --format pdf", "--output", "output_required"),
    (f"report nothing {STORE}", "", "unknown_job"),
    (f"catalogue activate nothing {STORE}", "", "unknown_edition"),
    ("catalogue export nothing", "", "unknown_edition"),
    ("select request.json", "/catalogues/1", "unknown_edition"),
]


@pytest.mark.parametrize(("line", "pointer", "code"), CASES)
def test_a_command_refuses_with_a_code(line, pointer, code, sqlite_store, tmp_path, monkeypatch):
    folder = tmp_path / "without-a-store"
    folder.mkdir()
    (folder / "request.json").write_text(json.dumps(selection_request(catalogues=["thk", "nothing"])))
    monkeypatch.chdir(folder)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    name, *arguments = (word.format(store=sqlite_store.settings.data_dir) for word in line.split())
    # The command itself, since `main` would print the fault and keep only its sentence.
    with pytest.raises(InputError) as refusal:
        main.get_command(None, name).main(arguments, standalone_mode=False)
    [fault] = refusal.value.faults
    assert (fault.pointer, fault.code) == (pointer, code)


def test_every_code_has_a_case():
    assert {code for _, _, code in CASES} == {
        member.code for member in (*CommandFault, BadName.unknown_edition)
    }
