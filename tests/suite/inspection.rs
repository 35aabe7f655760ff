//! `Token::dfa()`.

#![allow(dead_code, reason = "these lexers are only looked at")]

use lexgen::Lexer;
use lexgen::dfa::Dfa;

fn accepted(dfa: Dfa, text: &str) -> Option<Vec<&'static str>> {
    let end = text.chars().try_fold(dfa.start(), |state, c| state.next(dfa.class_of(c)?))?;
    Some(end.accepts().collect())
}

#[test]
fn every_back_end_prints_the_same_minimal_table() {
    macro_rules! table_on {
        ($backend:literal) => {{
            #[derive(Lexer)]
            #[lexer(backend = $backend, subpattern L = "[A-Za-z]", subpattern D = "[0-9]")]
            enum Token {
                #[regex("(?&L)((?&L)|(?&D)|_)*((?&L)|(?&D))")]
                Ident,
            }
            Token::dfa().to_string()
        }};
    }
    let table = "\
| Q   | [0-9] | [A-Za-z] | _  | accepts |
| --- | ----- | -------- | -- | ------- |
| >q0 | -     | q1       | -  |         |
| q1  | q2    | q2       | q1 |         |
| *q2 | q2    | q2       | q1 | Ident   |
";
    assert_eq!([table_on!("auto"), table_on!("table"), table_on!("match")], [table; 3]);
}

#[test]
fn columns_are_characters_and_states_of_different_rules_stay_apart() {
    #[derive(Lexer)]
    #[lexer(skip " ")]
    enum Token {
        #[regex("[α-ω€]")]
        Sign,
        #[token("|")]
        Bar,
    }
    let dfa = Token::dfa();
    assert_eq!((dfa.state_count(), dfa.classes().len()), (4, 3));
    assert!(dfa.class_of('€').unwrap().ranges().eq([0x3B1..=0x3C9, 0x20AC..=0x20AC]));
    assert_eq!((dfa.class_of('λ'), dfa.class_of('a')), (dfa.class_of('€'), None));
    let names = dfa.states().map(|state| (state.is_start(), String::from_iter(state.accepts())));
    assert!(
        names.eq([(true, ""), (false, "skip"), (false, "Bar"), (false, "Sign")]
            .map(|(start, name)| (start, name.to_owned())))
    );
    let cell_count = |line: &str| line.replace("\\|", "").matches('|').count();
    assert!(dfa.to_string().lines().all(|line| cell_count(line) == 6), "{dfa}");
}

#[test]
fn each_mode_has_its_own_dfa_with_its_conditions() {
    #[derive(Lexer)]
    #[lexer(modes(Inner))]
    enum Token {
        #[token("((", push = Inner)]
        Open,
        #[regex("[0-9]+", mode = Inner, followed_by = "%")]
        Percent,
        #[regex("[0-9]+", mode = Inner)]
        Number,
    }
    let (main, inner) = (Token::dfa(), Token::mode_dfa(TokenMode::Inner));
    assert_eq!([main, inner].map(Dfa::state_count), [3, 2]);
    assert_eq!([accepted(main, "("), accepted(main, "1")], [Some(vec![]), None]);
    assert_eq!(accepted(inner, "12").unwrap(), ["Percent followed by `%`", "Number"]);
}

#[test]
fn an_anchor_gives_a_second_start_state() {
    #[derive(Lexer)]
    enum Token {
        #[regex("(?m)^#")]
        Heading,
        #[token("#")]
        Hash,
    }
    assert_eq!(Token::dfa().states().filter(|state| state.is_start()).count(), 2);
    assert_eq!(accepted(Token::dfa(), "#").unwrap(), ["Heading"]);
}

#[test]
fn a_mode_with_no_rules_keeps_its_start_state() {
    #[derive(Lexer)]
    #[lexer(allow(empty_mode))]
    enum Token {}
    assert_eq!(
        Token::dfa().to_string(),
        "| Q   | accepts |\n| --- | ------- |\n| >q0 |         |\n"
    );
}
