//! Whatever the user has in scope, the generated code means the same.
#![allow(non_upper_case_globals, non_camel_case_types, dead_code)]
use lexgen::Lexer;

const at: usize = 0;
const bytes: &str = "";
static head: u8 = 0;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = (&'static [u8], [u8; 7 & 3]))]
enum Token {
    #[token("byte")]
    byte,
    #[regex("[a-z]+")]
    word,
}
use Token::*;

fn main() {
    assert!(Token::lexer("byte").eq([Ok(byte)]));
}
