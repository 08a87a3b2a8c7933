"""What a sheet takes from elsewhere, equipment and other tests, and whether it still agrees."""
