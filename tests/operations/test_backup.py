"""Backup and restore, by the steps that docs/operations.md gives."""

import subprocess
import sys
from contextlib import closing

import pytest

from ballscrew.audit.verification import verify
from ballscrew.settings import Settings
from ballscrew.store.schema import open_store
from tests.support.api import api_client
from tests.support.commands import run_command
from tests.support.jobs import rating_request
from tests.support.keys import signed_in


def restores_everything(store, back_up_and_restore):
    acme = signed_in(api_client(store))
    done = acme.run("/v1/ratings", json=rating_request())
    waiting = acme.post("/v1/ratings", json=rating_request(50)).json
    head = verify(store).head

    with closing(open_store(back_up_and_restore())) as restored:
        again = api_client(restored)
        again.environ_base = acme.environ_base
        assert again.get(f"/v1/jobs/{done['id']}").json == done
        assert again.post(f"/v1/jobs/{done['id']}/replay").json["identical"]
        assert again.work() == 1
        assert again.get(f"/v1/jobs/{waiting['id']}").json["status"] == "succeeded"
        assert run_command(restored, "audit", "verify", "--head", head).exit_code == 0


def test_sqlite(sqlite_store, tmp_path):
    def back_up_and_restore():
        file, settings = tmp_path / "it's a backup.db", Settings(data_dir=str(tmp_path / "restored"))
        assert run_command(sqlite_store, "backup", file).exit_code == 0
        assert file.stat().st_mode & 0o077 == 0
        assert "exists already" in run_command(sqlite_store, "backup", file).stderr
        settings.database_path.parent.mkdir()
        file.rename(settings.database_path)
        return settings

    restores_everything(sqlite_store, back_up_and_restore)


# A backup that has written its copy, and stands still before it gives the copy its name.
STALLING = """
import os, sys
from ballscrew.cli.main import main
os.fsync = lambda _: (print(flush=True), sys.stdin.read())
main()
"""


@pytest.mark.slow
def test_the_next_backup_removes_what_a_killed_one_left_and_spares_a_running_one(sqlite_store, tmp_path):
    (folder := tmp_path / "backups").mkdir()
    command = [sys.executable, "-c", STALLING, "backup", folder / "monday.db"]
    command += ["--data-dir", sqlite_store.settings.data_dir]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as stalled:
        stalled.stdout.readline()
        assert run_command(sqlite_store, "backup", folder / "tuesday.db").exit_code == 0
        stalled.kill()
    [left] = folder.glob("monday.db*")
    assert (left.suffix, left.stat().st_mode & 0o077) == (".unfinished-ballscrew-backup", 0)
    assert run_command(sqlite_store, "backup", folder / "wednesday.db").exit_code == 0
    assert sorted(path.name for path in folder.iterdir()) == ["tuesday.db", "wednesday.db"]


def test_postgresql(postgresql_store, postgres, tmp_path):
    def back_up_and_restore():
        assert "pg_dump" in run_command(postgresql_store, "backup", tmp_path / "x").stderr
        source, target = postgresql_store.settings.database_url, postgres.new_database()
        dump = subprocess.check_output([postgres.programs / "pg_dump", "--format=custom", source])
        restore = [postgres.programs / "pg_restore", "--single-transaction", "--dbname", target]
        subprocess.run(restore, input=dump, check=True)
        return Settings(database_url=target, data_dir=str(tmp_path))

    restores_everything(postgresql_store, back_up_and_restore)
