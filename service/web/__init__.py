"""The page at `/`: static files that call the API."""
