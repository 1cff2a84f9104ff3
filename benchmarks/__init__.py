"""Measures each kind of work beside its baseline. `docs/performance.md` gives the method and the figures."""
