"""Each suite takes the `Options` and returns a `Table`."""
