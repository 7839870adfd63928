"""What the paper does not have: starts, forests and passes that make "auto" fast."""
