subpattern digits = "[0-9]+",
skip " "
