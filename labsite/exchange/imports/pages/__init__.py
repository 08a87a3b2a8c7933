"""Choosing a file, and its preview."""
