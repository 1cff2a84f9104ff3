import json

import pytest
from click.testing import CliRunner

from ballscrew.cli.main import main
from tests.support.calculating import EXAMPLES, SCREW, answer, application, example


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    return lambda *arguments, **keywords: CliRunner().invoke(
        main, [str(each) for each in arguments], **keywords
    )


def test_select_prints_a_line_for_each_part_and_says_which_editions(run):
    done = run("select", EXAMPLES / "horizontal-transfer.json")
    first = next(line for line in done.stdout.splitlines() if line.startswith("thk:"))
    assert first.split()[:2] == ["thk:WTF2040-2", "positioning"]
    assert first.endswith("WTF2040-2 +1200L C7 T")
    assert "bundled" in done.stderr


def test_rate_shows_the_failing_check_and_what_to_change(run):
    text = run("rate", EXAMPLES / "rating.json").stdout
    assert text.startswith("Verdict: FAIL")
    assert "critical_speed  FAIL" in text
    assert "Hold the shaft fixed-fixed." in text


def test_json_is_the_result_itself(run):
    assert json.loads(run("rate", "--json", EXAMPLES / "rating.json").stdout) == answer(example("rating"))


def test_bad_input_names_the_field_and_ends_with_status_2(run):
    done = run("select", "-", input=json.dumps({"application": application(axis={"stroke_mm": -1})}))
    assert done.exit_code == 2
    assert "/application/axis/stroke_mm: must be between" in done.stderr


def test_a_name_cannot_steer_the_terminal(run):
    request = {"application": application(), "custom_part": SCREW | {"name": "a\x1b[2Jb\nc"}}
    assert "custom:a\ufffd[2Jb\ufffdc" in run("rate", "-", input=json.dumps(request), color=True).stdout


@pytest.mark.parametrize(("command", "name"), [("select", "press"), ("rate", "rating")])
def test_a_summary_is_printed_as_json_and_changes_no_table(tmp_path, monkeypatch, command, name):
    monkeypatch.chdir(tmp_path)

    def printed(request, *flags):
        return CliRunner().invoke(main, [command, "-", *flags], input=json.dumps(request)).stdout

    summary = example(name) | {"detail": "summary"}
    assert json.loads(printed(summary, "--json")) == answer(summary)
    assert printed(summary) == printed(example(name)) != ""


def sagging(**mounting):
    """It passes, though a pinned span of 3 m sags 20 mm."""
    mounting |= {"ends": "supported-supported", "free_length_mm": 3000}
    groups = application(axis={"stroke_mm": 2500}, cycle={"speed_mm_s": 30}, mounting=mounting)
    return {"application": groups, "custom_part": SCREW}


def test_a_hazard_follows_the_verdict_and_is_said_once(run):
    text = run("rate", "-", input=json.dumps(sagging())).stdout
    assert text.startswith("Verdict: PASS\n\nHAZARDS\n  - ")
    for warning in answer(sagging())["warnings"]:
        assert text.count(warning["message"]) == 1
        assert (text.index(warning["message"]) < text.index("governing")) == (warning["severity"] == "hazard")


def test_the_table_names_the_unit_and_the_supports_only_where_there_are_any(run):
    text = run("rate", "-", input=json.dumps(sagging(support_unit="BK17", screw_supports=3))).stdout
    row = next(line for line in text.splitlines() if line.startswith("custom:"))
    assert "support unit  screw supports" in text
    assert row.split()[-2:] == ["BK17", "3"]
    bare = run("rate", "-", input=json.dumps(sagging(support_unit="none"))).stdout
    assert "support unit" not in next(line for line in bare.splitlines() if line.startswith("part "))


@pytest.mark.parametrize(
    ("command", "asked"),
    [("rate", sagging()), ("select", example("machining-centre"))],
    ids=["rate", "select"],
)
def test_a_pass_comes_with_what_it_rests_on_and_its_reserve(run, command, asked):
    text, result = run(command, "-", input=json.dumps(asked)).stdout, answer(asked)
    first = result.get("candidates", [result])[0]
    assert "\nReserve" in text
    assert ("rests on\n" in text) == bool(first["rests_on"])
    assert all(f"  - {each['message']}\n" in text for each in (*first["rests_on"], *first["reserve"]))
