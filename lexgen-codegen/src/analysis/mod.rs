//! From a [`Spec`] to checked automata: one minimal DFA for each mode and each look-ahead.

mod assignments;
mod automata;
mod contest;
mod faults;
mod findings;
mod groups;
mod modes;
mod patterns;
mod spelling;
mod trailing;
mod traps;

use automata_engine::{Regex, minimize, nfa_and_subset_dfa};

pub use automata::{Automata, Choice, ModeAutomata, Rank, RuleFacts};
use contest::{Contest, Record};
use patterns::Patterns;
pub(crate) use spelling::regex_source;

use crate::{Diagnostics, EngineOptions, Spec};

/// Builds and checks the automata. It is `None` if `diagnostics` ends up with any error, an
/// earlier one included.
pub fn analyse(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<Automata> {
    let patterns = Patterns::new(spec, diagnostics);
    let captures = groups::captures(spec, &patterns, diagnostics);
    modes::check(spec, diagnostics);
    let mut record = Record::new(spec.rules.len());
    let mut too_large = Vec::new();
    let mut modes = Vec::new();
    for mode in 0..spec.modes.len() {
        let in_mode = patterns
            .rules
            .iter()
            .enumerate()
            .filter(|(rule, _)| spec.rules[*rule].modes.contains(&mode));
        let (rules, (regexes, forbidden)): (Vec<usize>, (Vec<Regex>, Vec<_>)) = in_mode
            .flat_map(|(rule, pattern)| {
                pattern.iter().flat_map(|own| &own.cases).map(move |case| (rule, case.clone()))
            })
            .unzip();
        match nfa_and_subset_dfa(&regexes, spec.encoding(), spec.state_limit()) {
            Ok((nfa, subset)) => {
                let settled =
                    Contest::new(spec, &patterns, &rules, &forbidden, &subset).settle(&mut record);
                let minimal = minimize(&settled).with_merged_classes();
                modes.push(ModeAutomata { rules, forbidden, nfa, subset, minimal });
            }
            Err(error) => {
                let rule = rules.get(error.rule.index()).copied();
                if !too_large.contains(&rule) {
                    too_large.push(rule);
                    diagnostics.push(faults::too_large(spec, rule, &error));
                }
            }
        }
    }
    findings::report_ties(spec, &patterns, &record, diagnostics);
    if !diagnostics.has_errors() {
        diagnostics.extend(trailing::endless_loop(spec, &patterns, &modes));
    }
    if diagnostics.has_errors() {
        return None;
    }
    let warnings =
        findings::warnings(spec, &record).chain(traps::warnings(spec, &patterns, &modes, &record));
    diagnostics
        .extend(warnings.filter(|one| one.lint.is_some_and(|lint| !spec.allowed.contains(&lint))));
    let Patterns { rules, look_aheads, class_names } = patterns;
    Some(Automata {
        modes,
        look_aheads: look_aheads.into_iter().map(|(_, dfa)| dfa).collect(),
        captures,
        rules: rules.iter().flatten().map(|pattern| pattern.facts).collect(),
        patterns: rules.into_iter().flatten().collect(),
        choices: record.choices,
        class_names,
    })
}
