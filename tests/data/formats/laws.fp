# The free 3-Engel group on two generators, one of them of order 4.
< a, b; x, y | a^4, [x, 3 y] >
