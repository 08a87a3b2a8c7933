"""A sheet as people see it: in the browser, in tables, and as a history."""
