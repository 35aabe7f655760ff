//! Build time and code size against logos, and the engine against regex-automata.
//!
//! Arguments: any of `clean`, `rebuild`, `growth`, `size` and `engine`, to run only those parts.

mod rules;
mod user_crate;

use automata_engine::{DEFAULT_STATE_LIMIT, Encoding, Regex, determinize, minimize, thompson};
use lexgen_benches::report::{print_table, row};
use lexgen_benches::timing::{interleaved, median};
use regex_automata::MatchKind;
use regex_automata::dfa::{StartKind, dense};
use rules::{ASCII_IDENTIFIER, Rules, XID_IDENTIFIER};
use user_crate::{Cost, Generator, UserCrate};

const TINY: Rules = Rules { keywords: 10, ignore_case: false, identifier: ASCII_IDENTIFIER };
const ASCII: Rules = Rules { keywords: 50, ..TINY };
const XID: Rules = Rules { identifier: XID_IDENTIFIER, ..ASCII };
const LARGE: Rules = Rules { keywords: 500, ignore_case: true, ..XID };

type Crates = [UserCrate; 2];
type Part = fn(&mut Crates);

fn main() -> Result<(), String> {
    let parts: [(&str, Part); 5] = [
        ("clean", clean),
        ("rebuild", rebuild),
        ("growth", growth),
        ("size", size),
        ("engine", |_| engine()),
    ];
    let wanted = lexgen_benches::arguments();
    if let Some(unknown) = wanted.iter().find(|name| parts.iter().all(|(part, _)| part != name)) {
        return Err(format!(
            "unknown part {unknown}: expected one of {:?}",
            parts.map(|(name, _)| name)
        ));
    }
    let folder = tempfile::tempdir().unwrap();
    let mut crates = [Generator::Logos, Generator::Lexgen]
        .map(|generator| UserCrate::new(folder.path(), generator));
    for (_, run) in
        parts.iter().filter(|(part, _)| wanted.is_empty() || wanted.iter().any(|name| name == part))
    {
        run(&mut crates);
    }
    Ok(())
}

/// A row with the median of `rounds` builds of each crate, taken in turns.
fn compare(
    name: &str,
    rounds: usize,
    crates: &mut Crates,
    build: impl Fn(&mut UserCrate) -> Cost,
) -> Vec<String> {
    let costs: Vec<_> = (0..rounds).map(|_| crates.each_mut().map(&build)).collect();
    let [logos, ours] =
        [0, 1].map(|side| median(costs.iter().map(|round| round[side].seconds).collect()));
    let [logos_memory, our_memory] = costs[0]
        .each_ref()
        .map(|cost| cost.megabytes.map_or("unknown".to_owned(), |peak| format!("{peak:.0}")));
    row([
        name,
        &format!("{logos:.2}"),
        &format!("{ours:.2}"),
        &format!("{:.3}", ours / logos),
        &logos_memory,
        &our_memory,
    ])
}

fn heading() -> Vec<String> {
    row(["build", "logos, s", "lexgen, s", "share of the time", "logos, MB", "lexgen, MB"])
}

fn clean(crates: &mut Crates) {
    let ways = [
        ("neither incremental, as from a registry", false, 9),
        ("lexgen by path, so incremental", true, 3),
    ];
    let results = ways.map(|(name, incremental, rounds)| {
        compare(name, rounds, crates, |user| {
            user.clean();
            user.incremental = incremental;
            user.build(Some(&TINY.as_enum()), "dev")
        })
    });
    let title = format!("Clean debug build with dependencies: {}", TINY.name());
    print_table(&title, &[[heading()].as_slice(), &results].concat());
}

fn rebuild(crates: &mut Crates) {
    crates.iter_mut().for_each(|user| _ = user.build(None, "dev"));
    let results = [(ASCII, 3), (XID, 3), (LARGE, 1)].map(|(rules, rounds)| {
        compare(&rules.name(), rounds, crates, |user| user.build(Some(&rules.as_enum()), "dev"))
    });
    print_table("Debug rebuild", &[[heading()].as_slice(), &results].concat());
}

fn growth([_, ours]: &mut Crates) {
    ours.build(None, "dev");
    let (mut rows, mut previous) =
        (vec![row(["lexer", "seconds", "times the row above", "MB"])], None);
    for keywords in [50, 500, 5_000] {
        let rules = Rules { keywords, ..LARGE };
        let costs = [(); 3].map(|()| ours.build(Some(&rules.as_enum()), "dev"));
        let seconds = median(costs.iter().map(|cost| cost.seconds).collect());
        let factor = previous.replace(seconds).map(|previous| format!("{:.1}", seconds / previous));
        let memory = costs[0].megabytes.map(|peak| format!("{peak:.0}"));
        rows.push(row([
            &rules.name(),
            &format!("{seconds:.2}"),
            &factor.unwrap_or_default(),
            &memory.unwrap_or_default(),
        ]));
    }
    print_table("Debug rebuild with lexgen, as the keywords grow", &rows);
}

fn size(crates: &mut Crates) {
    let size_with = |user: &mut UserCrate, lexer: Option<&str>| {
        (user.build(lexer, "release").seconds, user.release_size())
    };
    let bare = crates.each_mut().map(|user| size_with(user, None).1);
    let mut rows = vec![row(["lexer", "logos, KB", "lexgen, KB", "logos, s", "lexgen, s"])];
    for rules in [ASCII, XID, LARGE] {
        let built = crates.each_mut().map(|user| size_with(user, Some(&rules.as_enum())));
        let [logos_size, our_size] =
            [0, 1].map(|side| ((built[side].1 - bare[side]) / 1000).to_string());
        let [logos_time, our_time] = built.map(|(seconds, _)| format!("{seconds:.1}"));
        rows.push(row([&rules.name(), &logos_size, &our_size, &logos_time, &our_time]));
    }
    print_table(
        "What a lexer adds to a stripped release binary, and the time to rebuild it",
        &rows,
    );
}

fn engine() {
    let mut rows =
        vec![row(["rules", "regex-automata, ms", "automata-engine, ms", "times as fast"])];
    for (rules, rounds) in [(ASCII, 5), (XID, 3), (LARGE, 1)] {
        let patterns = rules.as_patterns();
        let theirs = || {
            let config = dense::Config::new()
                .match_kind(MatchKind::All)
                .start_kind(StartKind::Anchored)
                .minimize(true);
            dense::Builder::new().configure(config).build_many(&patterns).unwrap();
        };
        let ours = || {
            let regexes: Vec<_> =
                patterns.iter().map(|pattern| Regex::parse(pattern).unwrap()).collect();
            minimize(
                &determinize(&thompson(&regexes, Encoding::Chars).unwrap(), DEFAULT_STATE_LIMIT)
                    .unwrap(),
            );
        };
        let times = interleaved(rounds, &mut [Box::new(theirs), Box::new(ours)]);
        let [theirs, ours] = [times[0], times[1]].map(|seconds| format!("{:.1}", seconds * 1e3));
        rows.push(row([&rules.name(), &theirs, &ours, &format!("{:.0}", times[0] / times[1])]));
    }
    print_table("From patterns to the minimal DFA, optimised", &rows);
}
