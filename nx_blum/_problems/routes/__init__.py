"""T-joins, postman walks and tours, each reduced to one perfect matching."""
