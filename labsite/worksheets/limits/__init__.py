"""A specification's limits as they bear on sheets. `labsite.specifications` has its pages."""
