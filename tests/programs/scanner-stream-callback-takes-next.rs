//! A callback that takes the next item and then waits for input loses nothing.
use lexgen::{Lexer, Scanner, Stream};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[token("@", mention)]
    Mention(usize),
    #[regex("[a-z]+")]
    Name,
}

fn mention(s: &mut Scanner<'_, Token>) -> usize {
    if s.next().is_none() && s.wait_for_input() {
        return 0;
    }
    s.slice().len()
}

fn main() {
    let whole: Vec<_> = Token::lexer("@ab c").map(Result::unwrap).collect();
    assert_eq!(whole, [Token::Mention(2), Token::Name]);
    let (mut stream, mut streamed) = (Stream::<Token>::new(), Vec::new());
    for chunk in ["@a", "b c"] {
        stream.push(chunk);
        streamed.extend(std::iter::from_fn(|| stream.next_item()).map(|(item, _)| item.unwrap()));
    }
    stream.finish();
    streamed.extend(std::iter::from_fn(|| stream.next_item()).map(|(item, _)| item.unwrap()));
    assert_eq!(streamed, whole);
}
