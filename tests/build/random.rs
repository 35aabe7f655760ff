//! The random lexers on each back end, and a test for each.

use lexgen_oracle::{SHAPE_COUNT, rule_set};

use crate::BACKENDS;

fn setting(name: &str, default: usize) -> usize {
    println!("cargo::rerun-if-env-changed={name}");
    std::env::var(name).map_or(default, |value| {
        value.parse().unwrap_or_else(|_| panic!("{name} must be a number"))
    })
}

pub(crate) fn lexers_and_tests() -> (String, String) {
    let (seed, count) = (setting("LEXGEN_SEED", 1), setting("LEXGEN_LEXERS", SHAPE_COUNT + 5));
    let (mut modules, mut subjects, mut tests) = (String::new(), String::new(), String::new());
    for index in 0..count {
        let set = rule_set(seed as u64, index);
        let modules_of_set = BACKENDS.map(|backend| {
            let name = format!("lexer_{index}_{backend}");
            modules += &format!("lexer!({name}, {backend:?}, {});\n", set.source(backend));
            format!("{name}::SUBJECT")
        });
        subjects += &format!("[{}],\n", modules_of_set.join(", "));
        tests += &format!("#[test]\nfn lexer_{index}() {{ agrees_with_the_oracle({index}); }}\n");
    }
    let lexers = format!(
        "/// The seed of the random lexers.\npub const SEED: u64 = {seed};\n\
         /// Each random lexer on each back end.\npub static SUBJECTS: &[[Subject; 3]] = &[{subjects}];\n{modules}"
    );
    (lexers, tests)
}
