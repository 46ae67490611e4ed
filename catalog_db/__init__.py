"""Products and prices: their data files and the database that holds them."""
