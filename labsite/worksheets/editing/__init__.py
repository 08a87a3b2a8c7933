"""Every way of changing a sheet. Each ends in `services.commit`."""
