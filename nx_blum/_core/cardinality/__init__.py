"""Maximum cardinality matching: the `paper`'s searches, and `additions` for speed.

The modules here are the entry, `solver`, and the containers that both folders use.

Arrays reserve room for their worst case. That takes no memory until it is used,
whereas growing a huge array is a copy that Ctrl-C cannot interrupt. For the same
reason, an array that is used in random order is first written from end to end:
otherwise all its page faults would fall between two ticks of the pulse.
"""
