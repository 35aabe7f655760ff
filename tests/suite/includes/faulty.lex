// Each argument has a mistake.
colour = "red",
skip("b",
    mode = Nowhere),
/* A comment
   of two lines. */
subpattern open = "[",
skip "a*",
