"""The manual lists every code once, and no code that the catalogue lacks."""

import re

import pytest

from ballscrew.messages import Refusal
from ballscrew.messages.advice import Advise
from ballscrew.messages.assumptions import Assume
from ballscrew.messages.warnings import Warn
from tests.support.manual import page
from tests.support.sentences import catalogues, codes


def section(name, heading):
    return page(name).partition(f"\n## {heading}\n")[2].partition("\n## ")[0]


@pytest.mark.parametrize(
    ("heading", "classes"), [("Faults", catalogues(Refusal)), ("Warnings", [Warn]), ("Assumptions", [Assume])]
)
def test_each_code_has_its_line(heading, classes):
    listed = re.findall(r"^\| `(\w+)` \| \S", section("docs/messages.md", heading), re.MULTILINE)
    assert sorted(listed) == sorted(codes(*classes))


def test_the_table_of_advice():
    rows = re.findall(r"^\|.*", section("docs/selecting.md", "Advice"), re.MULTILINE)
    assert sorted(re.findall(r"`(\w+)`", " ".join(rows))) == sorted(codes(Advise))
