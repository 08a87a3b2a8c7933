"""A block that is pasted into a sheet, read by its headings as a file is."""
