"""What the tests that compress a cylinder of soil share: their pro forma, figures and method."""
