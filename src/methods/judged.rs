//! A method's best proposal as the verifier finds it, after `auto`'s last pass.

use std::collections::HashSet;

use super::auto::ties::{self, Choice};
use super::auto::top_up::top_up;
use super::{Context, Origin, Proposal};
use crate::Result;
use crate::geometry::Point;
use crate::goal::{Hints, assess};
use crate::network::{Network, Strengths};
use crate::scenario::{AddedRelay, Addition, Level, Scenario, sinks_among};

/// Decibels by which two margins may differ and be the same.
const ROUNDING: f64 = 1e-5;

pub struct Judged {
    pub choice: Choice,
    pub added: Vec<AddedRelay>,
    /// With the added relays standing, if there are any.
    extended: Option<(Scenario, Network)>,
}

impl Judged {
    /// `off_ids` are those of the nodes that are switched off, which no added relay may take.
    pub fn best(context: &Context, off_ids: &[String], is_last: bool) -> Result<Self> {
        let judged = Self::settled(context, off_ids, is_last)?;
        if cfg!(auto_only) || !context.scenario.meets_rules() {
            return Ok(judged);
        }
        let named = |plan: &Proposal| name_added(&context.scenario, off_ids, plan);
        Self::of(context, off_ids, &top_up(context, judged.proposal(), named)?, true)
    }

    fn settled(context: &Context, off_ids: &[String], is_last: bool) -> Result<Self> {
        let proposal = context.best().unwrap_or_default();
        let is_ours = context.method.origin == Origin::Ours;
        // Of the last pass, only parting keeps every route, as capacities need.
        let may_reroute = is_ours && !context.scenario.has_capacity();
        let mut judged = Self::of(context, off_ids, &proposal, !may_reroute)?;
        if is_last && is_ours && !proposal.added.is_empty() && judged.choice.serves_all() {
            if may_reroute {
                judged = judged.spaced(context, off_ids).unwrap_or(judged);
            }
            judged = judged.moved(context, off_ids, ties::part).unwrap_or(judged);
        }
        if is_last && may_reroute {
            let (scenario, network) = with_relays(&judged.extended, context);
            ties::settle(context, scenario, network, &mut judged.choice);
        }
        Ok(judged)
    }

    /// With the added devices where their links are stronger, unless the weakest is then weaker.
    fn spaced(&self, context: &Context, off_ids: &[String]) -> Option<Self> {
        let is_among_places = context.scenario.needs_proposals() && !cfg!(auto_only);
        let pass = if is_among_places { ties::strengthen } else { ties::space_evenly };
        let weakest = |of: &Self| of.choice.weakest(&Strengths::new(of.with_relays(context).0));
        self.moved(context, off_ids, pass)
            .filter(|other| weakest(other) >= weakest(self) - ROUNDING)
    }

    /// With the added devices where `pass` puts them, if it moves any and all sensors stay served.
    fn moved(
        &self,
        context: &Context,
        off_ids: &[String],
        pass: fn(&Context, &Proposal, &Choice) -> Vec<Point>,
    ) -> Option<Self> {
        let mut plan = self.proposal();
        let added = pass(context, &plan, &self.choice);
        if added == plan.added {
            return None;
        }
        plan.added = added;
        Self::of(context, off_ids, &plan, true).ok().filter(|other| other.choice.serves_all())
    }

    fn proposal(&self) -> Proposal {
        let routes = self.choice.services.iter().flat_map(|service| &service.routes);
        Proposal {
            sites: self.choice.sites.clone(),
            added: self.added.iter().map(|device| Point::new(device.x, device.y)).collect(),
            sinks: sinks_among(&self.added),
            routes: routes.cloned().collect(),
            shortfall: 0,
        }
    }

    fn of(
        context: &Context,
        off_ids: &[String],
        proposal: &Proposal,
        keeps_routes: bool,
    ) -> Result<Self> {
        let added = name_added(&context.scenario, off_ids, proposal);
        let mut extended = None;
        if !added.is_empty() {
            let scenario = context.scenario.with_relays(&added);
            let network = Network::new(&scenario)?;
            extended = Some((scenario, network));
        }
        let mut sites = proposal.sites.clone();
        sites.sort_unstable();
        sites.dedup();
        let (scenario, network) = with_relays(&extended, context);
        let services = assess(
            scenario,
            network,
            &sites,
            Hints { routes: &proposal.routes, are_kept: keeps_routes },
        );
        Ok(Self { choice: Choice { sites, services }, added, extended })
    }

    /// The scenario and its network, with the added relays standing.
    pub fn with_relays<'a>(&'a self, context: &'a Context) -> (&'a Scenario, &'a Network) {
        with_relays(&self.extended, context)
    }
}

fn with_relays<'a>(
    extended: &'a Option<(Scenario, Network)>,
    context: &'a Context,
) -> (&'a Scenario, &'a Network) {
    extended.as_ref().map_or((&context.scenario, &context.network), |both| (&both.0, &both.1))
}

/// r1, r2 and so on, then g1, g2, skipping ids that are taken.
fn name_added(scenario: &Scenario, off_ids: &[String], proposal: &Proposal) -> Vec<AddedRelay> {
    if proposal.added.is_empty() {
        return Vec::new();
    }
    let taken: HashSet<&str> =
        scenario.nodes.iter().map(|node| &node.id).chain(off_ids).map(String::as_str).collect();
    let (level, map) = (Level::of(scenario), scenario.projection());
    let (relays, sinks) = proposal.added.split_at(proposal.added.len() - proposal.sinks);
    let mut added = Vec::new();
    for (letter, role, places) in [('r', None, relays), ('g', Some(Addition::Sink), sinks)] {
        let ids = (1..).map(|number: u32| format!("{letter}{number}"));
        for (&at, id) in places.iter().zip(ids.filter(|id| !taken.contains(id.as_str()))) {
            added.push(AddedRelay { id, x: at.x, y: at.y, z: level.z(map.to_plane(at)), role });
        }
    }
    added
}
