//! From an automaton to a regex, by three methods over one graph of simplified terms.

mod arden;
mod concat;
mod elimination;
mod graph;
mod inclusion;
mod kleene;
mod print;
mod terms;
mod union;

use super::naming::state_texts;
use super::{Error, Notation, Toolkit};
use crate::{Encoding, Nfa};
use graph::Graph;

/// A way to turn an automaton into a regex. All give the same language, though not always the same
/// text. [`Toolkit::regex`] has an example.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// Solves one equation for each state, with Arden's lemma.
    Arden,
    /// Removes one state at a time, and labels the moves around it with regexes.
    #[default]
    Elimination,
    /// Kleene's recurrence over the paths through the first k states.
    Kleene,
}

impl Toolkit {
    /// A regex for the language, simplified by the usual identities. The working is always in
    /// textbook notation.
    ///
    /// ```
    /// # use automata_engine::toolkit::{Method, Notation, Toolkit, read};
    /// let nfa = read("Q,a,b\n>p,p,q\n*q,-,-")?;
    /// for method in [Method::Arden, Method::Elimination, Method::Kleene] {
    ///     assert_eq!(Toolkit::new().regex(&nfa, method, Notation::Rust)?, "a*b");
    /// }
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If it would have more than 100,000 symbols, or nest more than 120 levels deep, or if it
    /// needs a byte past ASCII in textbook notation.
    pub fn regex(
        &mut self,
        nfa: &Nfa,
        method: Method,
        notation: Notation,
    ) -> Result<String, Error> {
        let useful = self.useful_part(&*self.without_anchors(nfa)?)?;
        let mut graph = Graph::new(&useful, state_texts(&useful), self.budget())?;
        let steps = self.steps.as_mut();
        let answer = match method {
            Method::Arden => arden::solve(&mut graph, steps)?,
            Method::Elimination => elimination::solve(&mut graph, steps)?,
            Method::Kleene => kleene::solve(&mut graph, steps)?,
        };
        let bytes = useful.alphabet().encoding() == Encoding::Bytes;
        let flags = if bytes && notation == Notation::Rust { "(?-u)" } else { "" };
        let text = graph.terms.print(answer, notation);
        if bytes && notation == Notation::Textbook && graph.terms.has_high_bytes() {
            return Err(Error::TextbookBytes);
        }
        Ok(format!("{flags}{text}"))
    }
}
