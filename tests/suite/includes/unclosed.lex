skip " ",
skip("a",
skip "b",
