"""What the service needs of its machine is checked as it starts, and said plainly."""

import re
import sqlite3
import tomllib

import pytest
from click.testing import CliRunner
from packaging.requirements import Requirement

from ballscrew.access.rate_limits import RateLimiter
from ballscrew.cli.main import main
from ballscrew.errors import StoreError
from ballscrew.settings import Settings
from tests.support.jobs import ROOT

DEPENDENCIES = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["dependencies"]


def refusal(*arguments, **variables):
    outcome = CliRunner().invoke(main, list(map(str, arguments)), env=variables, catch_exceptions=False)
    assert outcome.exit_code == 1
    return outcome.stderr


def test_an_old_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 34, 1))
    monkeypatch.setattr(sqlite3, "sqlite_version", "3.34.1")
    said = refusal("migrate", "--data-dir", tmp_path)
    assert said == "Error: This Python has SQLite 3.34.1, and Ballscrew needs 3.35 or later.\n"
    with pytest.raises(StoreError, match=r"SQLite 3\.34\.1"):  # with PostgreSQL, rate limits still use it
        RateLimiter(Settings(data_dir=str(tmp_path)))


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "LATIN1"])
def test_a_database_that_is_not_utf8_is_named(postgres, encoding):
    name = encoding.lower()
    postgres.execute(f"CREATE DATABASE {name} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
    for command in (["migrate"], ["keys", "list"]):
        said = refusal(*command, BALLSCREW_DATABASE_URL=postgres.url(name))
        assert said.startswith(f"Error: The database's encoding is {encoding}, and Ballscrew needs UTF8.")


def test_every_dependency_has_a_lower_bound():
    assert [line for line in DEPENDENCIES if ">=" not in str(Requirement(line).specifier)] == []


@pytest.mark.parametrize("command", ["serve", "api", "worker", "scheduler", "migrate"])
def test_libraries_that_are_too_old_or_missing_are_named(tmp_path, monkeypatch, command):
    def install(name, version, *requirements):
        lines = [f"Name: {name}", f"Version: {version}", *(f"Requires-Dist: {each}" for each in requirements)]
        (folder := tmp_path / f"{name}-{version}.dist-info").mkdir()
        (folder / "METADATA").write_text("\n".join(lines))

    install("ballscrew", "1", *DEPENDENCIES, "absent>=1", "optional; extra == 'more'")
    too_old = {"flask": "3.0.3", "gunicorn": "23.0.0", "marshmallow": "3.26.1"}
    for name, version in too_old.items():
        install(name, version)
    monkeypatch.syspath_prepend(tmp_path)
    said = refusal(command, "--data-dir", tmp_path / "data")
    for name, version in too_old.items():
        assert re.search(rf" {name}>=[\d.]+, and has {version};", said)
    assert "; absent>=1, which is missing. Install it again" in said
    assert "optional" not in said
