subpattern letter = "[a-z]"
