//! Decides whether a mark is a terminal or notation, from how the whole grammar uses it.

use std::collections::HashSet;

use super::shapes::{Rule, is_bar};
use crate::support::notation::{LAMBDAS, LIKE_EPSILON, is_one_of};
use crate::toolkit::read::notes::Notes;
use crate::toolkit::read::text::glyphs::{OTHER_BARS, before_comment, outside_quotes};

/// What a grammar's marks mean. By default only `|` is notation.
#[derive(Clone, Default)]
pub(super) struct Dialect {
    /// What else parts alternatives.
    pub(super) bars: Vec<char>,
    /// Whether a sign that only looks like ε or ∅ is read as that, where it is a whole alternative.
    pub(super) takes_look_alikes: bool,
    /// Whether `[` and `]` are terminals rather than the ends of a class.
    pub(super) has_brackets: bool,
}

impl Dialect {
    /// Also takes comments and punctuation off the ends of the rules.
    pub(super) fn of(rules: &mut [Rule], notes: &mut Notes) -> Self {
        let heads = HashSet::<&str>::from_iter(rules.iter().map(|rule| rule.head));
        for rule in rules.iter_mut() {
            if let Some(text) = before_comment(rule.text, |word| heads.contains(word)) {
                rule.text = text;
                notes.add(rule.line, "the words after `#` or `//` are read as a comment: for terminals, put the marks in quotes");
            }
        }
        drop_numbers(rules);
        drop_ends(rules, notes);
        let first_with = |c: char| rules.iter().find(|rule| has(rule.text, c));
        let mut bars =
            Vec::from_iter(OTHER_BARS.into_iter().filter(|&bar| first_with(bar).is_some()));
        if let (Some(bar), Some(rule)) = (bars.first(), first_with('|')) {
            notes
                .add(rule.line, format!("`{bar}` is read as `|`: for a terminal, write `'{bar}'`"));
        }
        let has_bars = !bars.is_empty() || first_with('|').is_some();
        // With no bar and one rule for each head, nothing else could give the grammar a choice.
        let is_only_choice = !has_bars && heads.len() == rules.len();
        let lists =
            |rule: &&Rule| has(rule.text, ',') || has(rule.text, ';') || rule.text.contains(" or ");
        if let Some(rule) = rules.iter().find(lists).filter(|_| is_only_choice) {
            notes.add(
                rule.line,
                "`,`, `;` and `or` are read as terminals: between alternatives, write `|`",
            );
        }
        if let Some(rule) = first_with('/') {
            let parts = || rules.iter().flat_map(|rule| rule.text.split('/')).map(str::trim);
            let parts_lambda = |rule: &Rule| {
                has(rule.text, '/')
                    && rule.text.split(is_bar).any(|body| {
                        body.contains('/')
                            && body.split('/').any(|part| {
                                is_one_of(part.trim(), &LAMBDAS)
                                    || is_one_of(part.trim(), &LIKE_EPSILON)
                            })
                    })
            };
            if (is_only_choice && parts().all(|part| !part.is_empty()))
                || rules.iter().any(parts_lambda)
            {
                bars.push('/');
                notes.add(
                    rule.line,
                    "`/` is read as `|`, between alternatives: for a terminal, write `'/'`",
                );
            } else if !has_bars {
                notes.add(rule.line, "`/` is read as a terminal: between alternatives, write `|`");
            }
        }
        let takes_look_alikes = true;
        Self { bars, takes_look_alikes, has_brackets: false }
    }

    pub(super) fn is_bar(&self, c: char) -> bool {
        c == '|' || self.bars.contains(&c)
    }
}

fn has(text: &str, mark: char) -> bool {
    text.contains(mark) && outside_quotes(text).any(|(_, c)| c == mark)
}

/// Takes off the `(1)` and `(2)` that number the rules in the right margin.
fn drop_numbers(rules: &mut [Rule]) {
    let numbered = |text| {
        let (kept, number) = str::strip_suffix(text, ')')?.rsplit_once('(')?;
        let number: usize = number.rsplit('.').next()?.parse().ok()?;
        (kept.ends_with([' ', '\t']) && !kept.trim_end().ends_with(is_bar))
            .then_some((kept, number))
    };
    let Some(all) = rules.iter().map(|rule| numbered(rule.text)).collect::<Option<Vec<_>>>() else {
        return;
    };
    let is_counted = all.windows(2).all(|pair| pair[1].1.checked_sub(pair[0].1) == Some(1));
    if is_counted && all.first().is_some_and(|(kept, _)| all.len() > 1 || kept.ends_with("  ")) {
        rules.iter_mut().zip(all).for_each(|(rule, (kept, _))| rule.text = kept.trim_end());
    }
}

/// Takes off a mark that ends every rule, and a full stop that ends the sentence which they form.
fn drop_ends(rules: &mut [Rule], notes: &mut Notes) {
    const ENDS: [char; 3] = ['.', ',', ';'];
    let end_of = |rule: &Rule| {
        let mark = rule.text.chars().next_back().filter(|mark| ENDS.contains(mark))?;
        let kept = rule.text[..rule.text.len() - 1].trim_end();
        // In yacc's style, an alternative may be empty.
        let is_alone =
            (kept.is_empty() || kept.ends_with(is_bar)) && (rule.arrow, mark) != (":", ';');
        (!is_alone && !kept.ends_with('\\')).then_some(mark)
    };
    // The last line of each head's rule.
    let goes_on = |index: usize| {
        rules.get(index + 1).is_some_and(|next| {
            next.head.as_ptr() == rules[index].head.as_ptr() || next.line == rules[index].line
        })
    };
    let closing = Vec::from_iter((0..rules.len()).filter(|&index| !goes_on(index)));
    let Some((&last, others)) = closing.split_last() else { return };
    let is_glued = |index: usize| {
        !rules[index].text[..rules[index].text.len() - 1].ends_with(char::is_whitespace)
    };
    let count = |mark| {
        rules
            .iter()
            .map(|rule| outside_quotes(rule.text).filter(|&(_, c)| c == mark).count())
            .sum::<usize>()
    };
    let common = others.first().and_then(|&first| end_of(&rules[first]));
    let common =
        common.filter(|&mark| others.iter().all(|&index| end_of(&rules[index]) == Some(mark)));
    let last_end = end_of(&rules[last]);
    let is_list = common.is_some_and(|mark| {
        last_end == common
            || last_end == Some('.')
            || mark == ','
            || (others.len() > 1 && count(mark) == others.len())
    });
    let ends_sentence = last_end.is_some_and(|mark| {
        is_list || (count(mark) == 1 && (others.is_empty() || (mark == '.' && is_glued(last))))
    });
    for index in closing.iter().copied() {
        let rule = &mut rules[index];
        let Some(mark) = end_of(rule) else { continue };
        if if index == last { ends_sentence } else { is_list } {
            rule.text = rule.text[..rule.text.len() - 1].trim_end();
            notes.add(rule.line, punctuation_note(mark));
        } else {
            notes.add(rule.line, format!("the `{mark}` that ends the line is read as a terminal: if it is punctuation, leave it out"));
        }
    }
}

pub(super) fn punctuation_note(mark: char) -> String {
    format!(
        "the `{mark}` that ends the line is read as punctuation: for a terminal, write `'{mark}'`"
    )
}
