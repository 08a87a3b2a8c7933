"""What a client's file brings to a project."""
