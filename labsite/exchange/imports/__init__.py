"""What comes in: sample lists, AGS4 schedules and tables of readings."""
