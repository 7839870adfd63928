"""The one reader of tables. It alone knows labels, blanks and the data frame libraries.

`table.read_table` turns any dense input into a `Table`: values, a mask and labels. The
readers of arrays and of points start from that, and `series` brings the values that
come beside a table into its order.
"""
