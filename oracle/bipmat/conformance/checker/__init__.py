"""Asking an implementation the vectors, and saying what came of it."""
