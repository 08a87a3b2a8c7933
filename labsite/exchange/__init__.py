"""Files in, files out, and the API."""
