"""Maximum cardinality matching: sections 2 and 3 of Blum's paper, and a fast start.

Arrays reserve room for their worst case. That takes no memory until it is used,
whereas growing a huge array is a copy that Ctrl-C cannot interrupt. For the same
reason, an array that is used in random order is first written from end to end:
otherwise all its page faults would fall between two ticks of the pulse.
"""
