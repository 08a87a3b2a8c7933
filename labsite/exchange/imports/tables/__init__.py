"""From rows of text to columns of numbers, dates and labels."""
