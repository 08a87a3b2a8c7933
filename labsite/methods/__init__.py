"""One Django app a test. `docs/adding-a-method.md` says what goes into one."""
