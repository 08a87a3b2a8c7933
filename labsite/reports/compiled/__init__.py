"""Reports of samples and projects, compiled from the reports of their sheets."""
