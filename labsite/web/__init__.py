"""What every page shares: refusals, error pages, headers, paging and downloads."""
