"""The engineering, on arrays of applications and screws: pure NumPy, no I/O."""
