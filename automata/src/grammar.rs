//! The inclusions as a grammar, and the test that it is regular.
//!
//! Each role is both a letter and the nonterminal for the paths that imply it. Equivalent roles are one
//! symbol. A simple sub-role needs no production, as a letter matches its sub-roles anyway.
//!
//! Roles that depend on each other form a *component*. A component is regular if it has one of the
//! [`Shape`]s, given that the components below it are. One without a shape gets a second chance: see
//! [`redundancy`](crate::redundancy).

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use sroiq_syntax::{Ontology, Role};

use crate::error::{RoleError, Wording};
use crate::hierarchy::Hierarchy;
use crate::inclusion::{Inclusion, descent};
use crate::redundancy::untangle;

/// One way to derive a path for a role.
#[derive(Clone, Debug)]
pub(crate) struct Production {
    /// Representatives only.
    pub(crate) body: Box<[Role]>,
    /// The position of the inclusion that it comes from.
    pub(crate) origin: usize,
}

/// Where the members of a component stand in the bodies of its productions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// One member, which stands first, last or both. This covers all the forms of OWL 2.
    Single,
    /// Members stand only first.
    LeftLinear,
    /// Members stand only last.
    RightLinear,
}

impl Shape {
    fn allows(self, position: usize, length: usize) -> bool {
        let (first, last) = (position == 0, position + 1 == length);
        match self {
            Self::Single => first || last,
            Self::LeftLinear => first,
            Self::RightLinear => last,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Component {
    /// In order.
    pub(crate) members: Vec<Role>,
    pub(crate) shape: Shape,
}

impl Component {
    pub(crate) fn position(&self, role: Role) -> Option<usize> {
        self.members.binary_search(&role).ok()
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Grammar {
    /// By role; only non-simple representatives have any.
    productions: Vec<Vec<Production>>,
    /// Each after those that it depends on.
    components: Vec<Component>,
    component_of: Vec<usize>,
}

/// A member of a component in a place that a shape forbids: the inclusion, and the position in its chain.
type Misfit = (usize, usize);

impl Grammar {
    pub(crate) fn new(
        ontology: &Ontology,
        inclusions: &[Inclusion],
        hierarchy: &Hierarchy,
    ) -> Result<Self, RoleError> {
        let mut productions = vec![Vec::new(); hierarchy.role_count()];
        for (origin, inclusion) in inclusions.iter().enumerate() {
            let head = hierarchy.representative(inclusion.role);
            let body: Box<[Role]> = inclusion.chain.iter().map(|&r| hierarchy.representative(r)).collect();
            if !inclusion.is_plain() || (body[0] != head && !hierarchy.is_simple(body[0])) {
                productions[head.index()].push(Production { body, origin });
            }
        }
        productions.iter_mut().for_each(deduplicate);

        let mut groups = mutually_dependent(&productions, hierarchy);
        let tangled: Vec<_> = groups.iter().filter(|members| shape(members, &productions).is_err()).collect();
        if !tangled.is_empty() {
            for members in tangled {
                untangle(members, &mut productions, inclusions, hierarchy);
            }
            groups = mutually_dependent(&productions, hierarchy);
        }

        let mut components = Vec::new();
        let mut component_of = vec![usize::MAX; productions.len()];
        for members in groups {
            let shape =
                shape(&members, &productions).map_err(|misfits| irregular(ontology, inclusions, &misfits))?;
            members.iter().for_each(|role| component_of[role.index()] = components.len());
            components.push(Component { members, shape });
        }
        Ok(Self { productions, components, component_of })
    }

    pub(crate) fn productions(&self, role: Role) -> &[Production] {
        &self.productions[role.index()]
    }

    pub(crate) fn components(&self) -> &[Component] {
        &self.components
    }

    /// The component of a non-simple representative.
    pub(crate) fn component(&self, role: Role) -> &Component {
        &self.components[self.component_of[role.index()]]
    }

    /// Every occurrence of a role from outside `component` in its productions.
    pub(crate) fn parts<'a>(&'a self, component: &'a Component) -> impl Iterator<Item = Role> + 'a {
        let productions = component.members.iter().flat_map(|&member| self.productions(member));
        productions.flat_map(|p| p.body.iter().copied()).filter(|&role| component.position(role).is_none())
    }
}

pub(crate) fn deduplicate(productions: &mut Vec<Production>) {
    productions.sort_by(|a, b| a.body.cmp(&b.body));
    productions.dedup_by(|a, b| a.body == b.body);
}

/// The members of each component, lower components first.
fn mutually_dependent(productions: &[Vec<Production>], hierarchy: &Hierarchy) -> Vec<Vec<Role>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(productions.len(), 0);
    for _ in productions {
        graph.add_node(());
    }
    for (head, productions) in productions.iter().enumerate() {
        for part in productions.iter().flat_map(|production| &production.body) {
            graph.add_edge(NodeIndex::new(head), NodeIndex::new(part.index()), ());
        }
    }
    let role = |node: &NodeIndex| Role::from_index(node.index());
    let is_nonterminal = |r: Role| !hierarchy.is_simple(r) && hierarchy.representative(r) == r;
    let components = kosaraju_scc(&graph).into_iter().filter(|nodes| is_nonterminal(role(&nodes[0])));
    components
        .map(|mut nodes| {
            nodes.sort_unstable();
            nodes.iter().map(role).collect()
        })
        .collect()
}

/// The shape of a component, or what stands in the way of each that it might have had.
fn shape(members: &[Role], productions: &[Vec<Production>]) -> Result<Shape, Vec<Misfit>> {
    let candidates: &[Shape] =
        if members.len() == 1 { &[Shape::Single] } else { &[Shape::LeftLinear, Shape::RightLinear] };
    let mut misfits = Vec::new();
    for &shape in candidates {
        let all =
            members.iter().flat_map(|member| productions[member.index()].iter().map(move |it| (member, it)));
        let all = all.filter_map(|(member, Production { body, origin })| {
            let breaks =
                |&at: &usize| !shape.allows(at, body.len()) && members.binary_search(&body[at]).is_ok();
            (0..body.len()).find(breaks).map(|at| (**body == [*member; 2], (*origin, at)))
        });
        // Transitivity is regular on its own, so it is blamed only where no other chain is at fault.
        let misfit = all.min_by_key(|&(is_transitivity, _)| is_transitivity).map(|(_, misfit)| misfit);
        match misfit {
            None => return Ok(shape),
            Some(misfit) => misfits.push(misfit),
        }
    }
    Err(misfits)
}

/// Closes the shortest cycle through each misfit.
fn irregular(ontology: &Ontology, inclusions: &[Inclusion], misfits: &[Misfit]) -> RoleError {
    let mut cycle = Vec::new();
    for &(origin, position) in misfits {
        let inclusion = &inclusions[origin];
        cycle.push(inclusion);
        cycle.extend(descent(inclusions, inclusion.chain[position], |role| role == inclusion.role));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let properties = cycle.iter().map(|step| step.role.property()).filter(|&property| seen.insert(property));
    let wording = Wording::new(ontology);
    let roles = properties.map(|property| wording.role(property.role())).collect();
    RoleError::Irregular { roles, cycle: wording.cite_all(&cycle) }
}
