//! Many sets on the same lines, cut once into the cells that they have in common.

use std::collections::BTreeMap;
use std::ops::Range;

use super::ValueSet;
use super::part::{Part, position};
use super::region::Region;
use super::space::Space;
use super::space::steps::{Cut, Interval, Line};
use crate::values::value::Value;

/// The cuts in the line of one space.
#[derive(Debug)]
struct Ruler {
    cuts: Vec<Cut>,
    /// For each gap between them, how many cells come before it. A gap without a value is no cell.
    before: Vec<usize>,
}

/// A partition of all values, in order, such that each of some sets is a few runs of it. The last cell is all that lies
/// on none of their lines.
#[derive(Debug)]
pub(crate) struct Cells {
    rulers: BTreeMap<Space, Ruler>,
    len: usize,
}

impl ValueSet {
    /// The lines that it is made of, if it is all or nothing elsewhere.
    fn lines(&self) -> Option<Vec<(&Space, &Line)>> {
        let lines = self
            .region
            .parts()
            .map(|(space, part)| if let Part::Line(line) = part { Some((space, line)) } else { None });
        lines.collect::<Option<_>>().filter(|_| self.exceptions.is_empty())
    }

    /// Whether it is made of intervals, such as of numbers or times.
    pub(crate) fn is_linear(&self) -> bool {
        self.lines().is_some()
    }
}

impl Ruler {
    fn gap(&self, gap: usize) -> Interval {
        Interval {
            lower: gap.checked_sub(1).map(|at| self.cuts[at].clone()),
            upper: self.cuts.get(gap).cloned(),
        }
    }

    /// The first cell above a cut.
    fn above(&self, cut: &Cut) -> usize {
        self.before[self.cuts.partition_point(|other| other <= cut)]
    }

    fn all(&self) -> Range<usize> {
        self.before[0]..self.before[self.cuts.len() + 1]
    }
}

impl Cells {
    /// The cells of some [linear](ValueSet::is_linear) sets.
    pub(crate) fn new<'a>(sets: impl Iterator<Item = &'a ValueSet>) -> Self {
        let mut cuts: BTreeMap<Space, Vec<Cut>> = BTreeMap::new();
        for (space, line) in sets.filter_map(ValueSet::lines).flatten() {
            let ends = line.intervals().flat_map(|interval| [interval.lower, interval.upper]);
            cuts.entry(space.clone()).or_default().extend(ends.flatten());
        }
        let (mut rulers, mut len) = (BTreeMap::new(), 0);
        for (space, mut cuts) in cuts {
            cuts.sort_unstable();
            cuts.dedup();
            let mut ruler = Ruler { cuts, before: vec![len] };
            for gap in 0..=ruler.cuts.len() {
                len += usize::from(Part::Line(Line::within(ruler.gap(gap))).count(&space, 1) > 0);
                ruler.before.push(len);
            }
            rulers.insert(space, ruler);
        }
        Self { rulers, len: len + 1 }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The values of each cell.
    pub(crate) fn sets(&self) -> impl Iterator<Item = ValueSet> {
        let on_lines = self.rulers.iter().flat_map(|(space, ruler)| {
            let gaps = (0..=ruler.cuts.len()).filter(|&gap| ruler.before[gap] < ruler.before[gap + 1]);
            gaps.map(|gap| Region::new([(space.clone(), Part::Line(Line::within(ruler.gap(gap))))]))
        });
        on_lines.chain([Region::whole(self.rulers.keys().cloned()).complement()]).map(ValueSet::exactly)
    }

    pub(crate) fn of_value(&self, value: &Value) -> usize {
        let ruler = Space::of(value).and_then(|space| self.rulers.get(&space));
        ruler.map_or(self.len - 1, |ruler| ruler.above(&Cut::before(position(value))))
    }

    /// The longest runs that make up one of the sets, in order.
    pub(crate) fn of_set(&self, set: &ValueSet) -> Vec<Range<usize>> {
        let (lines, has_rest) = (set.lines().unwrap_or_default(), set.region.has_rest());
        let mut runs: Vec<Range<usize>> = Vec::new();
        let mut push = |run: Range<usize>| match runs.last_mut() {
            Some(last) if last.end == run.start => last.end = run.end,
            _ => runs.extend((!run.is_empty()).then_some(run)),
        };
        for (space, ruler) in &self.rulers {
            let Some((_, line)) = lines.iter().find(|line| line.0 == space) else {
                has_rest.then(|| push(ruler.all()));
                continue;
            };
            for Interval { lower, upper } in line.intervals() {
                let start = lower.map_or(ruler.all().start, |cut| ruler.above(&cut));
                push(start..upper.map_or(ruler.all().end, |cut| ruler.above(&cut)));
            }
        }
        has_rest.then(|| push(self.len - 1..self.len));
        runs
    }
}
