import json

import pytest
from click.testing import CliRunner

from ballscrew.cli.main import main


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda line, **options: CliRunner().invoke(main, ["catalogue", *line.split()], **options)


def test_an_export_is_imported_activated_and_found_unchanged(run):
    assert run("export nbs -o nbs.xlsx").exit_code == 0
    assert "Parts: 83." in run("import nbs.xlsx --name mine --activate").output
    listed = {entry["name"]: entry["active"] for entry in json.loads(run("list --json").output)}
    assert (listed["mine"], listed["nbs"]) == (True, False)
    assert run("diff nbs mine").output.endswith(": 0 added, 0 withdrawn, 0 changed\n")
    assert run("deactivate mine").output.startswith("nbs@")
    assert "the active edition of NBS" in run("activate mine").output
    assert "mine@" not in run("list --client other").output


def test_the_diff_and_a_dry_run_need_no_store(run, tmp_path):
    parts = dict(entry.split("\n", 1) for entry in run("diff avia-en avia-pl").output.split("~ "))
    assert "    dynamic_load_n: 9440 -> 7400\n" in parts["avia:3VNBK1-16x5"]
    assert run("import - --dry-run", input=run("template").stdout_bytes).output.startswith("Checked example@")
    assert list(tmp_path.iterdir()) == []


def test_refusals_name_their_cause(run):
    refused = run("import - --dry-run --maker Acme", input="model;lead [mm]\nA;5\nB;x\n")
    assert refused.exit_code == 2
    assert "Row 2: lacks nominal_diameter_mm" in refused.stderr
    assert "Row 3, column B ('lead [mm]'): 'x' is not a number" in refused.stderr
    assert run("export nothing").stderr.startswith("Error: There is no edition 'nothing'")


def test_a_dry_run_prints_how_each_column_was_read(run):
    line = "import - --dry-run --maker Acme --columns Ca=kgf --columns Coa=kgf"
    output = run(line, input="Model,d,l,Q,Ca,Coa\nA,16,5,M6,1380,3050\n").output
    assert "Column E, 'Ca': dynamic_load_n, read in kgf. Makers write Ca for it." in output
    assert "Column D, 'Q': left out." in output
