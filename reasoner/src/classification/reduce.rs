//! Transitive reduction: from all subsumers to the direct ones.
//!
//! Subsumer sets are transitively closed, so their sizes order them: a strict subsumer has fewer, and an
//! equivalent one as many. The subsumer with the most is therefore direct, and rules out all of its own.

use std::cmp::Reverse;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashMap;
use sroiq_syntax::{Budget, Class, Individual, Stop};

use super::Classified;
use super::hierarchy::PerGroup;
use crate::{Group, Hierarchy, Options, workers};

/// The named classes above a class, itself included and `owl:Thing` not.
#[derive(Clone, Debug)]
pub(crate) enum Subsumers {
    Unsatisfiable,
    Listed(Arc<[Class]>),
    /// Itself and those of this class. No cycle is made of these.
    Below(Class),
}

pub(crate) struct Reducer<'a> {
    subsumers: &'a [Subsumers],
    /// For each class, the first one at or above it whose subsumers are listed.
    anchors: Vec<Class>,
    sizes: Vec<u32>,
}

/// The working memory of one thread.
struct Scratch {
    /// The round in which each class was last ruled out.
    covered: Vec<u32>,
    round: u32,
    rest: Vec<Class>,
}

impl<'a> Reducer<'a> {
    pub(crate) fn new(subsumers: &'a [Subsumers]) -> Self {
        let count = subsumers.len();
        let (mut anchors, mut order) = (vec![None; count], Vec::new());
        for start in 0..count {
            let (mut here, first) = (Class::from_index(start), order.len());
            while let (None, &Subsumers::Below(parent)) = (anchors[here.index()], &subsumers[here.index()]) {
                order.push((here, parent));
                here = parent;
            }
            let anchor = *anchors[here.index()].get_or_insert(here);
            order[first..].reverse();
            order[first..].iter().for_each(|(class, _)| anchors[class.index()] = Some(anchor));
        }
        let anchors: Vec<Class> = anchors.into_iter().flatten().collect();
        let mut sizes = vec![0; count];
        for (index, above) in subsumers.iter().enumerate() {
            let above = above.listed();
            sizes[index] = sizes[index].max(above.len() as u32);
            // A class that is above its own anchor is equivalent to it.
            let equals = above.iter().filter(|class| anchors[class.index()].index() == index);
            equals.for_each(|class| sizes[class.index()] = above.len() as u32);
        }
        for (class, parent) in order {
            if sizes[class.index()] == 0 {
                sizes[class.index()] = sizes[parent.index()] + 1;
            }
        }
        Self { subsumers, anchors, sizes }
    }

    fn scratch(&self) -> Scratch {
        Scratch { covered: vec![0; self.sizes.len()], round: 0, rest: Vec::new() }
    }

    /// The lowest groups among those classes that have fewer than `limit` subsumers; the top if there is none.
    fn lowest(
        &self,
        scratch: &mut Scratch,
        classes: &[Class],
        limit: u32,
        group_of: &[Option<Group>],
    ) -> Vec<Group> {
        scratch.round += 1;
        scratch.rest.clear();
        scratch.rest.extend(classes.iter().filter(|class| self.sizes[class.index()] < limit));
        let mut lowest = Vec::new();
        while let Some(&(mut class)) =
            scratch.rest.iter().min_by_key(|class| Reverse(self.sizes[class.index()]))
        {
            lowest.extend(group_of[class.index()]);
            while let Subsumers::Below(parent) = self.subsumers[class.index()] {
                scratch.covered[std::mem::replace(&mut class, parent).index()] = scratch.round;
            }
            self.subsumers[class.index()]
                .listed()
                .iter()
                .for_each(|above| scratch.covered[above.index()] = scratch.round);
            scratch.rest.retain(|class| scratch.covered[class.index()] != scratch.round);
        }
        if lowest.is_empty() {
            lowest.push(Group(0));
        }
        lowest.sort_unstable();
        lowest
    }

    /// The group of each class, numbered in the order of their first members; and those members.
    fn groups(&self) -> (Vec<Option<Group>>, Vec<usize>) {
        let (mut group_of, mut leaders) = (vec![None; self.subsumers.len()], Vec::new());
        for (index, anchor) in self.anchors.iter().enumerate() {
            let (size, above) = (self.sizes[index], &self.subsumers[anchor.index()]);
            if group_of[index].is_some() || matches!(above, Subsumers::Unsatisfiable) {
                continue;
            }
            group_of[index] = Some(Group(leaders.len() as u32));
            leaders.push(index);
            if size == self.sizes[anchor.index()] {
                let equals = above.listed().iter().filter(|class| self.sizes[class.index()] == size);
                equals.for_each(|class| group_of[class.index()] = group_of[index]);
            }
        }
        (group_of, leaders)
    }

    /// Each of these groups with each of its parents.
    fn edges(
        &self,
        groups: Range<usize>,
        (group_of, leaders): (&[Option<Group>], &[usize]),
        (earlier, is_changed): (Option<&Hierarchy>, &[bool]),
        budget: &Budget,
    ) -> Result<Vec<(Group, Group)>, Stop> {
        let (mut edges, mut scratch) = (Vec::new(), self.scratch());
        for group in groups.filter(|&group| group > 0) {
            if group % 1024 == 0 {
                budget.check()?;
            }
            let (leader, group) = (leaders[group], Group(group as u32));
            let anchor = self.anchors[leader].index();
            match self.subsumers[leader] {
                Subsumers::Below(parent) if self.sizes[leader] > self.sizes[anchor] => {
                    edges.extend(group_of[parent.index()].map(|parent| (group, parent)));
                }
                // Neither its subsumers nor theirs have changed, so its parents have not.
                Subsumers::Listed(ref above)
                    if !is_changed.is_empty()
                        && !is_changed[leader]
                        && !above.iter().any(|it| is_changed[it.index()]) =>
                {
                    let parents = earlier.into_iter().flat_map(|old| {
                        let parents =
                            old.group(Class::from_index(leader)).map_or(&[][..], |it| old.parents(it));
                        parents.iter().filter_map(|&it| group_of[old.members(it)[0].index()])
                    });
                    let first = edges.len();
                    edges.extend(parents.map(|parent| (group, parent)));
                    edges[first..].sort_unstable();
                }
                _ => {
                    let parents = self.lowest(
                        &mut scratch,
                        self.subsumers[anchor].listed(),
                        self.sizes[leader],
                        group_of,
                    );
                    edges.extend(parents.into_iter().map(|parent| (group, parent)));
                }
            }
        }
        Ok(edges)
    }

    pub(crate) fn hierarchy(
        subsumers: &'a [Subsumers],
        options: &Options,
        earlier: Option<&Classified>,
    ) -> Result<Hierarchy, Stop> {
        let is_changed = earlier.map_or_else(Vec::new, |earlier| changes(subsumers, &earlier.subsumers));
        if let Some(earlier) =
            earlier.filter(|it| it.subsumers.len() == subsumers.len() && !is_changed.contains(&true))
        {
            return Ok(earlier.hierarchy.clone());
        }
        let this = Self::new(subsumers);
        let (group_of, leaders) = this.groups();
        let earlier = (earlier.map(|it| &it.hierarchy), &is_changed[..]);
        let edges = |groups| this.edges(groups, (&group_of, &leaders), earlier, &options.budget);
        let edges = workers::stretches(options, leaders.len(), edges);
        let edges = edges.into_iter().collect::<Result<Vec<_>, _>>()?.concat();
        let classes = || group_of.iter().enumerate().map(|(index, &group)| (group, Class::from_index(index)));
        let is_unsatisfiable =
            |&(group, class): &(Option<Group>, Class)| group.is_none() && class != Class::NOTHING;
        Ok(Hierarchy {
            members: PerGroup::new(
                leaders.len(),
                classes().filter_map(|(group, class)| Some((group?, class))),
            ),
            parents: PerGroup::new(leaders.len(), edges.iter().copied()),
            children: PerGroup::new(leaders.len(), edges.iter().map(|&(child, parent)| (parent, child))),
            instances: PerGroup::new(leaders.len(), [].into_iter()),
            unsatisfiable: classes().filter(is_unsatisfiable).map(|entry| entry.1).collect(),
            group_of,
        })
    }

    /// Puts each individual under the lowest of its classes.
    pub(crate) fn place<'t>(
        &self,
        hierarchy: &mut Hierarchy,
        types: impl Iterator<Item = (Individual, &'t [Class])>,
    ) {
        let (mut pairs, mut scratch, mut known) = (Vec::new(), self.scratch(), FxHashMap::default());
        for (individual, classes) in types {
            let direct = known
                .entry(classes)
                .or_insert_with(|| self.lowest(&mut scratch, classes, u32::MAX, &hierarchy.group_of));
            pairs.extend(direct.iter().map(|&group| (group, individual)));
        }
        hierarchy.instances = PerGroup::new(hierarchy.groups().len(), pairs.iter().copied());
    }
}

/// For each class, whether what is said of it differs from what was.
fn changes(now: &[Subsumers], earlier: &[Subsumers]) -> Vec<bool> {
    let sorted = |classes: &[Class]| classes.iter().copied().collect::<std::collections::BTreeSet<_>>();
    let is_same = |index: usize| match (&now[index], earlier.get(index)) {
        (Subsumers::Listed(new), Some(Subsumers::Listed(old))) => {
            Arc::ptr_eq(new, old) || new == old || new.len() == old.len() && sorted(new) == sorted(old)
        }
        (Subsumers::Below(new), Some(Subsumers::Below(old))) => new == old,
        (Subsumers::Unsatisfiable, Some(Subsumers::Unsatisfiable)) => true,
        _ => false,
    };
    // A change to the top's own subsumers makes other classes equivalent to it.
    let is_top_same = is_same(0);
    (0..now.len()).map(|index| !is_top_same || !is_same(index)).collect()
}

impl Subsumers {
    pub(crate) fn listed(&self) -> &[Class] {
        if let Self::Listed(classes) = self { classes } else { &[] }
    }
}
