//! The tuned engine: a tableau that searches like a SAT solver.
//!
//! | file | job |
//! | --- | --- |
//! | `graph`, `label`, `trail` | the completion graph, and the facts that it is made of |
//! | `search`, `agenda`, `islands` | the loop, and which node it looks at next |
//! | `propagate` | the rules that only add literals and edges |
//! | `decide` | the `⊔`-rule |
//! | `count`, `merge`, `keys` | the `≤`-, NN- and o-rules, and keys |
//! | `generate` | the `∃`- and `≥`-rules |
//! | `arithmetic`, `score` | both kinds of number restriction, where the numbers are large |
//! | `block`, `cache` | nodes that stand in for others |
//! | `analyse`, `late`, `lift`, `nogoods` | from a clash to a backjump and a clause |
//! | `view`, `values`, `pattern`, `join`, `matcher` | the matches of a query in a model |
//! | `avoid` | the search for a model without a match |
//! | `picture`, `suspects` | what a model shows, and what a refutation turns on |
//! | `audit` | a check of the finished graph, for tests |
//! | `question`, `prepared` | what callers see |

mod audit;
mod blocking;
mod graph;
mod learning;
mod prepared;
mod query;
mod rules;
mod search;

pub use prepared::{Prepared, Tuned};
pub use query::{Arrow, Atom, Binding, Matcher, Pattern, Pictured, Sort};
pub use search::{Scope, Solver, Subject};
