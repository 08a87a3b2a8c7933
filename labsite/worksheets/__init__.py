"""What all tests share: storage, editing, the pro forma, figures and the registry of methods."""
