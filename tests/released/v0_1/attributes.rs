//! The attributes that name Rust's types and paths. Those about matching are in `specs`.

use lexgen::{Lexer, Scanner};

mod moved {
    pub(super) use lexgen as runtime;
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(crate = moved::runtime, backend = "table", lifetime = 'text, type N = u8)]
#[lexer(extras = &'other str, error = (), ignore(case))]
enum Generic<'text, 'other, N> {
    #[regex("[a-zé]+")]
    Word(&'text str),
    #[token("?", |scanner| scanner.extras)]
    Extras(&'other str),
    #[regex("[0-9]+", callback = |scanner| scanner.slice().parse().ok())]
    Number(N),
}

#[test]
fn lifetimes_types_and_paths() {
    let items =
        [Ok(Generic::Word("Éa")), Ok(Generic::Extras("x")), Ok(Generic::Number(7)), Err(())];
    assert!(Generic::lexer_with_extras("Éa?7-", "x").eq(items));
}

#[derive(Lexer, Debug, PartialEq)]
#[lexer(backend = "match", lifetime = none)]
enum Unbound<'a, T: Default> {
    #[token("a", |_| "constant")]
    Constant(&'a str),
    #[token("b", |_| T::default())]
    Default(T),
}

#[test]
fn a_lifetime_and_a_type_that_are_free() {
    let text = String::from("ab");
    let tokens: Vec<Unbound<'static, u8>> = Unbound::lexer(&text).flatten().collect();
    assert_eq!(tokens, [Unbound::Constant("constant"), Unbound::Default(0)]);
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Problem(usize);

fn locate<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> Problem {
    Problem(scanner.error().unwrap().span().start)
}

#[test]
fn error_callbacks() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(backend = "auto", error(Problem, locate), skip " ")]
    enum Positional {}
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Problem, callback = |scanner| locate(scanner)), skip " ")]
    enum Named {}
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error(Problem), utf8 = true, skip " ")]
    enum Plain {}
    assert!(Positional::lexer(" ?").eq([Err(Problem(1))]));
    assert!(Named::lexer(" ?").eq([Err(Problem(1))]));
    assert!(Plain::lexer(" ?").eq([Err(Problem(0))]));
}

#[test]
fn marked_variants_take_their_text_and_others_have_any_shape() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s> {
        #[token("a")]
        A,
        #[fallback]
        Other(&'s str),
        #[eof]
        End(&'s str),
        Made {
            by: u8,
        },
    }
    let items = Token::lexer("é?a").flatten().chain([Token::Made { by: 1 }]).take(3);
    assert!(items.eq([Token::Other("é?"), Token::A, Token::End("")]));
}
