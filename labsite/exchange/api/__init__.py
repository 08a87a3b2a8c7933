"""The JSON API. Its views call the same forms and services as the pages."""
