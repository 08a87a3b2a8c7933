"""Pages that bring the other apps together: home, search, a project's grid, a sample, an item."""
