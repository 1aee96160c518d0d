"""Measurements of the engines: `python -m benchmarks --help`."""
