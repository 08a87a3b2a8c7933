"""People, their roles and tokens, and the lab's own profile."""
