"""Long work, done by workers on any machine, with a page that shows how far it has got."""
