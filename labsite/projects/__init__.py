"""Clients, their projects, and the locations and samples in each."""
