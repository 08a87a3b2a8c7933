"""A sheet's life cycle: submitting, reviewing, approving, amending and voiding."""
