"""Backups: the file, making and pruning them, and restoring one."""
