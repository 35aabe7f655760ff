use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(A, B), otherwise(mode = A, switch = B), otherwise(mode = B, switch = A))]
enum Switches {}

#[derive(Lexer)]
#[lexer(modes(A), otherwise(switch = A), otherwise(mode = A, pop))]
enum Pops {}

#[derive(Lexer)]
#[lexer(modes(A), otherwise(mode = A), otherwise(mode = A, push = A))]
#[lexer(otherwise(mode = A, pop), otherwise(mode = A, switch = Main))]
enum Malformed {}

fn main() {}
