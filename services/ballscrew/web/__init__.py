"""The configurator page and the shop widget."""
