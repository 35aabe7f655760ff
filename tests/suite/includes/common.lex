//! What `Code` and `Data` share.

include = "suite/includes/letters.lex",
/// A doc comment is only a comment.
subpattern name = "(?x) (?&letter)
    [(?&letter)0-9]*",
extras = usize,
skip " +|#.*",
skip("\n", |s| s.extras += 1),
