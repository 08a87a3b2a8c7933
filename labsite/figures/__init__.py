"""Figures: `plots` says what one shows, and `drawing` has matplotlib draw it."""
