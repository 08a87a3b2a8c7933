"""What a file of readings brings to a sheet."""
