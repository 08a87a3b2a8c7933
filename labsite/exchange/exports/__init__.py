"""Files out: AGS4, Excel and CSV."""
