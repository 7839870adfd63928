"""Every solving function, through its public name, against one exhaustive search.

A new function is a row of `functions.FUNCTIONS`. A new keyword is a row of
`keywords.KEYWORDS`, and its meaning goes into `search`.
"""
