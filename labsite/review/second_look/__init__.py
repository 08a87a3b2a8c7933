"""Issued reports that no longer agree with the lab's records, or with its calculations."""
