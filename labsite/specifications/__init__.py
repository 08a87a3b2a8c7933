"""Specifications: writing them, giving them to samples, and the verdict on a whole sample."""
