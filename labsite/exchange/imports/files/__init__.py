"""From a file's bytes to rows of text, or to the reason why it has none."""
