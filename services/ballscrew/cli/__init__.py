"""The `ballscrew` command."""
