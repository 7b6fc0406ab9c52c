"""List scheduling: steps go one by one into the earliest gap that has room for them."""
