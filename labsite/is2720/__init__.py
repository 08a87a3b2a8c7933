"""IS 2720 as pure functions: one module a test, each with `calculate(document) -> Outcome`."""

#: Raised whenever a change here can alter an outcome, so that stored drafts are worked out again.
CALCULATION_VERSION = 3
