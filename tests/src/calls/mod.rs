//! Random programs of calls, made by the caller and inside callbacks, against a naive model.
//!
//! A [`Script`] logs each run of a callback and the result of each call, with the span and the modes
//! after it. A scanner must leave the same log as the [`Model`], and so must a stream however it is
//! cut, but for the runs that waited for input.

mod interface;
mod lexers;
mod model;
mod script;

use std::rc::Rc;

use interface::{CLOSER, Calls, Failure};
use lexers::{Scripted, on_auto, on_match, on_table};
use lexgen::{Lexer, Mode, Scanner, Stream, StreamError, Streamable};
use model::Model;
use script::Script;

/// Error callbacks that seek at the end of the input can make items for ever.
const MOST_ITEMS: usize = 150;

const PIECES: &[&str] = &[
    "a",
    "word",
    "if",
    "if ",
    " ",
    " ",
    "  ",
    "1",
    "2.5",
    "3.",
    "#",
    "@",
    "(",
    "(",
    ")",
    ")",
    "!",
    "?",
    "é",
    CLOSER,
    " 12345678901234567890 if 12345678901234567890 ",
];

/// Checks one program on every back end, over a string and over a stream. Any bytes will do: `words`
/// choose the pieces of the text, and `tape` the calls and the cuts.
///
/// # Panics
/// If a scanner or a stream differs from the model.
pub fn check_program(words: &[u8], tape: &[u8]) {
    let piece = |&byte: &u8| match byte {
        u8::MAX => "@".repeat(70),
        _ => PIECES[usize::from(byte) % PIECES.len()].to_owned(),
    };
    let text = String::from_iter(words.iter().map(piece));
    let tape = if tape.is_empty() { &[0] } else { tape };
    let log = |run: Run| {
        let script = Rc::new(Script::new(&text, tape));
        run(&script);
        script.log.take()
    };
    let check = |subject: &str, model: Run, runs: [Run; 3]| {
        let expected = log(model);
        for (backend, found) in ["auto", "table", "match"].into_iter().zip(runs.map(log)) {
            let same = found.iter().zip(&expected).take_while(|(a, b)| a == b).count();
            let before = expected[same.saturating_sub(30)..same].join("\n");
            let (found, expected) = (found.get(same), expected.get(same));
            assert_eq!(found, expected, "{subject} on {backend}, over {text:?}, after\n{before}");
        }
    };
    macro_rules! on_every_backend {
        ($run:ident, $lexer:ident) => {
            [
                |script| $run::<on_auto::$lexer>(script),
                |script| $run::<on_table::$lexer>(script),
                |script| $run::<on_match::$lexer>(script),
            ]
        };
    }
    check("a scanner", |s| call(s, Model::new(s, false)), on_every_backend!(scanned, Owning));
    check("a stream", |s| modelled_stream(s, false), on_every_backend!(streamed, Owning));
    let streams: [Run; 3] = on_every_backend!(streamed, Borrowing);
    check("a stream that borrows", |s| modelled_stream(s, true), streams);
}

type Run = fn(&Rc<Script>);

fn scanned<'s, T: Scripted<'s>>(script: &'s Rc<Script>) {
    call(script, Scanner::<T>::with_extras(&script.text, script.clone()));
}

fn call(script: &Script, mut scanner: impl Calls) {
    script.run(&mut scanner, 40, &mut script.tape_from(0), 0);
}

fn modelled_stream(script: &Script, borrows: bool) {
    let (mut model, mut tape) = (Model::new(script, borrows), script.tape_from(0));
    let mut saved = model.modes();
    for _ in 0..MOST_ITEMS {
        let Some(item) = model.next() else { return };
        script.note(format!("item {item:?} {:?} {}", model.span(), model.mode_names()));
        if borrows {
            model.peeked.clear();
        }
        match tape() % 20 {
            0 => model.set_mode(tape() % 3),
            1 => model.push_mode(tape() % 3),
            2 => model.pop_mode(),
            3 => saved = model.modes(),
            4 => model.set_modes(&saved),
            _ => {}
        }
    }
}

fn streamed<T>(script: &Rc<Script>)
where
    T: for<'b> Streamable<'b, Token: Scripted<'b>>,
    T: Lexer<'static, Extras = Rc<Script>, Error = Failure>,
{
    let (mut stream, mut tape) = (Stream::<T>::with_extras(script.clone()), script.tape_from(0));
    let (mut rest, mut cuts) = (script.text.as_bytes(), script.tape_from(script.tape.len() / 2));
    let (mut saved, mut count, longest) = (stream.modes(), 0, [1, 4, 30, 256][cuts() % 4]);
    while count < MOST_ITEMS {
        let item = stream.next_item().map(|(item, span)| (item.map(Scripted::name), span));
        match item.is_none() {
            true if stream.is_finished() => return,
            true => script.has_starved.set(true),
            false => count += 1,
        }
        if let Some((item, span)) = &item {
            let item = item.as_ref().map_err(|error| match error {
                StreamError::Lexer(failure) => failure,
                _ => panic!("the input is sound, but: {error:?}"),
            });
            script.note(format!("item {item:?} {span:?} {:?}", stream.modes()));
            match tape() % 20 {
                0 => stream.set_mode(T::Mode::ALL[tape() % 3]),
                1 => stream.push_mode(T::Mode::ALL[tape() % 3]),
                2 => stream.pop_mode(),
                3 => saved = stream.modes(),
                4 => stream.set_modes(saved.clone()),
                _ => {}
            }
        }
        // Input may also arrive while items are ready.
        if item.is_none() || cuts() % 4 == 0 {
            let chunk;
            (chunk, rest) = rest.split_at(rest.len().min(1 + cuts() % longest));
            if chunk.is_empty() { stream.finish() } else { stream.push(chunk) }
        }
    }
}
