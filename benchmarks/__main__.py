"""`make bench`, or `make bench ARGS="core rating"` for some lines only."""

import os
import platform
import tempfile
import time

import click

from ballscrew.jobs.warming import keep_freed_memory
from benchmarks import (
    axes,
    batches,
    core,
    drawings,
    editions,
    gcode,
    listing,
    motors,
    neighbours,
    previews,
    price_lists,
    prices,
    running,
    stored,
    traces,
)
from benchmarks.measuring import Run

_LINES = (
    core.core,
    previews.selection,
    previews.rating,
    previews.selection_summary,
    previews.rating_summary,
    previews.passing,
    stored.stored,
    drawings.drawings,
    prices.prices,
    batches.batch,
    batches.batch_selections,
    core.catalogue,
    core.moves,
    motors.motors,
    traces.traces,
    editions.editions,
    listing.listing,
    axes.axes,
    gcode.gcode,
    price_lists.stock,
    batches.workers,
    batches.interactive,
    neighbours.neighbours,
    running.crowd,
    running.largest,
    running.cold,
    running.idle,
)
LINES = {line.__name__: line for line in _LINES}


@click.command()
@click.argument("names", nargs=-1, type=click.Choice(list(LINES)))
@click.option("--quick", is_flag=True, help="Tiny sizes, which show only that the lines still run.")
def main(names, quick):
    """Measure the named lines, or all, each beside its baseline."""
    click.echo(f"{os.cpu_count()} cores, load {os.getloadavg()[0]:.2f}, Python {platform.python_version()}")
    keep_freed_memory()  # as in the service, for the lines that compute in this process
    missed = []
    for name in names or LINES:
        click.echo(f"\n{name}: {LINES[name].__doc__}")
        started = time.monotonic()
        with tempfile.TemporaryDirectory(prefix="ballscrew-bench-") as folder, Run(folder, quick) as run:
            for finding in LINES[name](run):
                click.echo(finding)
                missed += [f"{name} ({finding.what})"] * finding.missed
        click.echo(f"{'':8}({time.monotonic() - started:.0f} s)")
    click.echo(f"\nMissed: {'; '.join(missed)}." if missed else "\nEvery reach is met.")


if __name__ == "__main__":
    main()
