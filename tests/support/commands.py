"""The command line in the test's own process."""

from click.testing import CliRunner

from ballscrew.cli.main import main


def run_command(store, *arguments):
    """`ballscrew` on that store. The result has `exit_code`, `stdout` and `stderr`."""
    variables = store.settings.to_environment()
    return CliRunner().invoke(main, list(map(str, arguments)), env=variables, catch_exceptions=False)
