//! A user's constant, static or variant turns a binding of the same name into a pattern, so no
//! binding in generated code may be exposed to the names that a user would choose.

use lexgen_oracle::{SHAPE_COUNT, rule_set};
use lexgen_tests::{SEED, SUBJECTS};
use syn::visit::{self, Visit};

/// What the random lexers do not use. Its callbacks bind only `s`, as theirs do.
const OTHER_FEATURES: &str = r#"
    #[lexer(kind = Kind, extras = u8, error(Failure, describe), skip("_", lexgen::skip))]
    enum Token<'s> {
        #[regex("[a-z]+")] Word(&'s str),
        #[regex("[0-9]+", number)] Number(u8),
        #[token("(", push = Main)] Open,
        #[fallback] Other(&'s str),
        #[eof] End,
    }"#;

#[derive(Default)]
struct Bindings {
    /// The names that imports of the current function hide from the user's scope.
    hidden: Vec<syn::Ident>,
    exposed: Vec<String>,
}

impl Visit<'_> for Bindings {
    fn visit_item_fn(&mut self, function: &syn::ItemFn) {
        let outer = self.hidden.len();
        visit::visit_item_fn(self, function);
        self.hidden.truncate(outer);
    }

    fn visit_use_rename(&mut self, import: &syn::UseRename) {
        self.hidden.push(import.rename.clone());
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        if !self.hidden.contains(&pattern.ident) {
            self.exposed.push(pattern.ident.to_string());
        }
        visit::visit_pat_ident(self, pattern);
    }
}

#[test]
fn every_binding_in_generated_code_has_our_prefix_or_a_hidden_name() {
    // Unoptimised, the parser takes much stack for each nested block.
    let thread = std::thread::Builder::new().stack_size(64 << 20);
    thread.spawn(check_bindings).unwrap().join().unwrap();
}

fn check_bindings() {
    // The later shapes are too large or too deep to parse here.
    let random = (0..3).chain(SHAPE_COUNT..SUBJECTS.len()).flat_map(|index| {
        let set = rule_set(SEED, index);
        ["auto", "match"].map(|backend| set.source(backend))
    });
    let mut bindings = Bindings::default();
    for source in random.chain([OTHER_FEATURES.to_owned()]) {
        let code = lexgen_codegen::derive(source.parse().unwrap());
        assert!(!code.to_string().contains("compile_error"), "{source}");
        bindings.visit_file(&syn::parse2(code).unwrap());
    }
    let (ours, mut others): (Vec<_>, Vec<_>) =
        bindings.exposed.into_iter().partition(|name| name.starts_with("__lexgen"));
    others.sort();
    others.dedup();
    assert!(ours.len() > 100);
    assert_eq!(others, ["s"]);
}

#[test]
#[allow(non_upper_case_globals, dead_code)]
fn the_hidden_names_may_be_the_users() {
    macro_rules! constants {
        ($($name:ident)*) => { $(const $name: () = ();)* };
    }
    constants!(action at before budget byte bytes mark pending start state text);
    static width: usize = 1;

    #[derive(lexgen::Lexer, Debug)]
    #[lexer(backend = "match", skip " +")]
    enum Token {
        #[regex(r"[a-zé]+(\.\.[a-z]+)?", |_| width == 1)]
        Word,
        #[regex(r"(?m:^)(0|1a)(ba)*b?#")]
        Loop,
        #[token(".", not_followed_by = "0")]
        Dot,
    }
    let items = crate::spans(lexgen::Scanner::<Token>::new("1ab# é..a b.."));
    assert_eq!(items, "Loop 0..4, Word 5..10, Word 11..12, Dot 12..13, Dot 13..14");
}
