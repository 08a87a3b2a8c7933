"""A sheet as a document: its rows in PostgreSQL, their addresses, and its dates."""
