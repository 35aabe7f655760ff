//! Each `&` in the type of the extras is read as Rust reads it.

use std::marker::PhantomData;

use lexgen::Lexer;

struct Count<const N: usize>;

macro_rules! array {
    ($element:ty; $length:expr) => {
        [$element; $length]
    };
}

/// Checks that extras of the type `written` are of the type `meant`, where `'s` is the source's.
macro_rules! assert_read_as {
    ([$($written:tt)*], $meant:ty) => {{
        #[derive(Lexer)]
        #[lexer(extras = $($written)*)]
        enum Token {
            #[token("a")]
            A,
        }
        fn same<'s>(_: &'s str) -> PhantomData<*mut $meant> {
            PhantomData::<*mut <Token as Lexer<'s>>::Extras>
        }
        assert_eq!(same(""), PhantomData);
    }};
}

#[test]
fn an_operator_in_a_constant_is_no_reference() {
    assert_read_as!([(&'static [u8], [u8; 7 & 3])], (&'static [u8], [u8; 3]));
    assert_read_as!([[&str; size_of::<&u8>() & 1]], [&'s str; 0]);
    assert_read_as!([(Count<{ 6 & 3 }>, &str)], (Count<2>, &'s str));
    assert_read_as!([array![&str; 7 & 3]], [&'s str; 3]);
}

#[test]
fn a_reference_anywhere_else_borrows_from_the_source() {
    assert_read_as!([(&'static [u8], &str)], (&'static [u8], &'s str));
    assert_read_as!([&'s (&str, &&u8)], &'s (&'s str, &'s &'s u8));
    assert_read_as!([(*const [&str], *mut (&u8,))], (*const [&'s str], *mut (&'s u8,)));
}

#[test]
fn a_signature_keeps_its_own_elision_and_no_more() {
    assert_read_as!([(fn(&str), &str)], (fn(&str), &'s str));
    assert_read_as!([(fn(&u8) -> Result<&u8, &u8>, &u8)], (fn(&u8) -> Result<&u8, &u8>, &'s u8));
    assert_read_as!(
        [Result<Box<dyn Fn(&str) -> &str>, &str>],
        Result<Box<dyn Fn(&str) -> &str>, &'s str>
    );
}
