//! How many words an automaton accepts within a range of lengths.
//!
//! The automaton is deterministic, so words are paths. Saturating sums and products give the true
//! number or the ceiling, whichever is less, in whatever order they are taken.

use std::collections::BTreeMap;

use sroiq_syntax::Stop;

use super::Fuel;
use super::dfa::Dfa;
use crate::values::set::{Count, INFINITE, total};

/// An automaton with no more states is counted by squaring, once this many lengths have not settled it.
const SQUARABLE: usize = 64;
const PATIENCE: u128 = 256;

/// A number of paths to each state that has any.
type Paths = BTreeMap<usize, Count>;

pub(super) fn count(dfa: &Dfa, least: u128, most: Option<u128>) -> Result<Count, Stop> {
    let mut edges = vec![Paths::new(); dfa.len()];
    for (source, paths) in edges.iter_mut().enumerate() {
        for (letters, target) in dfa.live_edges(source) {
            *paths.entry(target).or_default() += letters.len() as Count;
        }
    }
    if most.is_none() && has_cycle(&edges) {
        return Ok(INFINITE);
    }
    // Without a cycle no word is as long as there are states.
    let most = most.unwrap_or(dfa.len() as u128);
    let mut fuel = Fuel::full();
    let mut paths = Paths::from([(0, 1)]);
    let mut sum: Count = 0;
    for length in 0..=most {
        let (skipped, counted) = (least.saturating_sub(length), (most + 1).saturating_sub(least.max(length)));
        if length == PATIENCE && dfa.len() <= SQUARABLE {
            return Ok(sum.saturating_add(leap(dfa, edges, paths, skipped, counted, &mut fuel)?));
        }
        let accepted = paths.iter().filter(|&(&state, _)| dfa.is_accepting(state)).map(|(_, &paths)| paths);
        let accepted = total(accepted, INFINITE);
        let next = follow(&paths, &edges, &mut fuel)?;
        if next == paths {
            return Ok(sum.saturating_add(accepted.saturating_mul(counted)));
        }
        if skipped == 0 {
            sum = sum.saturating_add(accepted);
        }
        if sum == INFINITE {
            break;
        }
        paths = next;
    }
    Ok(sum)
}

/// Extends each path by each edge.
fn follow(paths: &Paths, edges: &[Paths], fuel: &mut Fuel) -> Result<Paths, Stop> {
    let mut next = Paths::new();
    for (&source, &before) in paths {
        fuel.burn(1 + edges[source].len())?;
        for (&target, &ways) in &edges[source] {
            let after = next.entry(target).or_default();
            *after = after.saturating_add(before.saturating_mul(ways));
        }
    }
    Ok(next)
}

/// Passes over `skipped` lengths, then adds up the accepted words of the next `counted`.
fn leap(
    dfa: &Dfa,
    mut edges: Vec<Paths>,
    paths: Paths,
    skipped: u128,
    counted: u128,
    fuel: &mut Fuel,
) -> Result<Count, Stop> {
    let paths = follow_often(paths, edges.clone(), skipped, fuel)?;
    // An extra state collects the paths that were accepted one step before.
    let tally = edges.len();
    for state in (0..tally).filter(|&state| dfa.is_accepting(state)) {
        edges[state].insert(tally, 1);
    }
    edges.push(Paths::from([(tally, 1)]));
    Ok(follow_often(paths, edges, counted, fuel)?.get(&tally).copied().unwrap_or(0))
}

fn follow_often(
    mut paths: Paths,
    mut edges: Vec<Paths>,
    mut times: u128,
    fuel: &mut Fuel,
) -> Result<Paths, Stop> {
    while times > 0 {
        if times & 1 == 1 {
            paths = follow(&paths, &edges, fuel)?;
        }
        edges = edges.iter().map(|row| follow(row, &edges, fuel)).collect::<Result<_, _>>()?;
        times >>= 1;
    }
    Ok(paths)
}

/// Whether any state is left after taking away, again and again, those that no edge enters.
fn has_cycle(edges: &[Paths]) -> bool {
    let mut entering = vec![0_usize; edges.len()];
    edges.iter().flat_map(Paths::keys).for_each(|&target| entering[target] += 1);
    let mut free: Vec<_> = (0..edges.len()).filter(|&state| entering[state] == 0).collect();
    while let Some(state) = free.pop() {
        for &target in edges[state].keys() {
            entering[target] -= 1;
            if entering[target] == 0 {
                free.push(target);
            }
        }
    }
    entering.iter().any(|&edges| edges > 0)
}
