"""Running a lab: the embedded database, the web server, the worker and backups."""
