//! The working agrees with the result.

use std::collections::BTreeSet;

use automata_engine::toolkit::{Notation, Toolkit};
use automata_engine::{Encoding, Nfa, Regex};

use crate::support::*;

/// The rows of the table whose heading starts with `heading`.
fn table<'a>(page: &'a str, heading: &[&str]) -> Vec<Vec<&'a str>> {
    let cells = |line: &'a str| Vec::from_iter(line.trim_matches('|').split(" | ").map(str::trim));
    let lines = page.lines().skip_while(|line| !cells(line).starts_with(heading));
    lines.skip(2).take_while(|line| line.starts_with('|')).map(cells).collect()
}

#[test]
fn subset_steps_list_every_move_with_its_sets() {
    let mut kit = Toolkit::new().with_steps();
    for mut rng in seeds(100) {
        let nfa = random_nfa(&mut rng);
        let dfa = kit.determinize(&nfa).unwrap();
        assert_eq!(dfa, Toolkit::new().determinize(&nfa).unwrap());
        let page = kit.take_steps();
        let rows = table(&page, &["from", "on"]);
        let moves =
            dfa.states().flat_map(|state| dfa.moves(state).iter().map(move |step| (state, step)));
        assert_eq!(rows.len(), moves.clone().count(), "{page}");
        let closures = kit.closures(&nfa).unwrap();
        for (row, (state, step)) in rows.iter().zip(moves) {
            let members = |cell: &str| {
                Vec::from_iter(nfa.states().filter(|&s| cell.contains(&nfa.state_name(s))))
            };
            let targets = members(row[0]).into_iter().flat_map(|member| nfa.moves(member));
            let moved = BTreeSet::from_iter(
                targets.filter(|(on, _)| on.contains(&step.class)).map(|(_, to)| to),
            );
            let closed = BTreeSet::from_iter(moved.iter().flat_map(|&to| closures.of(to)).copied());
            assert_eq!(
                [members(row[2]), members(row[3])],
                [&moved, &closed].map(|set| Vec::from_iter(set.clone()))
            );
            assert_eq!(members(row[3]), members(row[4]), "{page}");
            assert_eq!(
                [row[0], row[4].trim_end_matches(" (new)")],
                [state, step.target].map(|s| dfa.state_name(s))
            );
        }
        assert_eq!(read(&format!("{page}{dfa}")).to_string(), dfa.to_string());
    }
}

#[test]
fn the_last_round_of_splitting_has_the_states_of_the_result() {
    let mut kit = Toolkit::new().with_steps();
    for mut rng in seeds(100) {
        let nfa = random_nfa(&mut rng);
        let minimal = kit.minimize(&nfa).unwrap();
        assert_eq!(minimal, Toolkit::new().minimize(&nfa).unwrap());
        let page = kit.take_steps();
        let last_round = page.lines().rfind(|line| line.starts_with("Round ")).unwrap();
        let classes = BTreeSet::from_iter(
            last_round.split(", ").map(|class| class.rsplit(' ').next().unwrap()),
        );
        let rows = table(&page, &["class", "becomes"]);
        assert_eq!(classes, rows.iter().map(|row| row[0]).collect(), "{page}");
        assert!(
            rows.iter()
                .map(|row| row[1])
                .eq(minimal.states().map(|state| minimal.state_name(state)))
        );
    }
}

#[test]
fn the_last_step_to_a_regex_is_the_result() {
    let mut kit = Toolkit::new().with_steps();
    for (mut rng, method) in seeds(240).zip(METHODS.into_iter().cycle()) {
        let nfa = random_nfa(&mut rng);
        let regex = kit.regex(&nfa, method, Notation::Textbook).unwrap();
        assert_eq!(regex, Toolkit::new().regex(&nfa, method, Notation::Textbook).unwrap());
        let page = kit.take_steps();
        assert!(
            regex == "∅" || page.ends_with(&format!(" {regex}\n```\n\n## Result\n\n")),
            "{regex}\n{page}"
        );
    }
}

#[test]
fn thompson_steps_name_every_lambda_move_once() {
    let mut kit = Toolkit::new().with_steps();
    for mut rng in seeds(100) {
        let pattern = random_pattern(
            &mut rng,
            3,
            &["a", "b", "", "(a|b|c)"],
            &["*", "+", "?", "{0}", "{2,3}"],
        );
        let nfa: Nfa = kit.thompson(&Regex::parse(&pattern).unwrap(), Encoding::Chars).unwrap();
        let page = kit.take_steps();
        let mut listed = Vec::from_iter(page.split_whitespace().filter(|word| word.contains('→')));
        let moves = nfa.states().flat_map(|from| nfa.lambda_moves(from).map(move |to| (from, to)));
        let mut moves =
            Vec::from_iter(moves.map(|(from, to)| format!("q{}→q{}", from.index(), to.index())));
        listed.sort_unstable();
        moves.sort_unstable();
        assert_eq!(listed, moves, "{pattern}");
    }
}
