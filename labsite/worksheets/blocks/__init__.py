"""What several pro formas share."""
