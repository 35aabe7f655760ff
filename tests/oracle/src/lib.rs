//! Random lexers, and what they must yield.
//!
//! The [`Oracle`] follows the manual's matching rules by brute force over regex-automata, and shares
//! no code with lexgen. The property tests and the fuzzer both judge scanners by it.

mod contest;
mod inputs;
mod language;
mod languages;
mod oracle;
mod random;
mod rng;
mod rules;
mod shapes;
mod source;

pub use inputs::Inputs;
pub use languages::language;
pub use oracle::{Item, Kind, Oracle, Steering};
pub use rng::Rng;
pub use rules::{Change, RuleSet};
pub use shapes::{SHAPE_COUNT, rule_set};
