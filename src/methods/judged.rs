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
        let routes = judged.choice.services.iter().flat_map(|service| service.routes.clone());
        let plan = Proposal {
            sites: judged.choice.sites.clone(),
            added: judged.added.iter().map(|device| Point::new(device.x, device.y)).collect(),
            sinks: sinks_among(&judged.added),
            routes: routes.collect(),
            shortfall: 0,
        };
        let named = |plan: &Proposal| name_added(&context.scenario, off_ids, plan);
        Self::of(context, off_ids, &top_up(context, plan, named)?, true)
    }

    fn settled(context: &Context, off_ids: &[String], is_last: bool) -> Result<Self> {
        let proposal = context.best().unwrap_or_default();
        // The last pass knows nothing of capacities.
        if context.method.origin == Origin::Paper || context.scenario.has_capacity() {
            return Self::of(context, off_ids, &proposal, true);
        }
        let mut judged = Self::of(context, off_ids, &proposal, false)?;
        if !is_last {
            return Ok(judged);
        }
        if !proposal.added.is_empty() && judged.choice.serves_all() {
            let services = judged.choice.services.iter();
            let spaced = Proposal {
                sites: proposal.sites.clone(),
                added: match context.scenario.needs_proposals() && !cfg!(auto_only) {
                    true => ties::strengthen(context, &proposal, &judged.choice),
                    false => ties::space_evenly(context, &proposal, &judged.choice),
                },
                sinks: proposal.sinks,
                routes: services.flat_map(|service| &service.routes).cloned().collect(),
                ..Proposal::default()
            };
            let other = Self::of(context, off_ids, &spaced, true).ok();
            let weakest = |of: &Self| of.choice.weakest(&Strengths::new(of.with_relays(context).0));
            let is_better =
                |other: &Self| other.choice.serves_all() && weakest(other) >= weakest(&judged);
            judged = other.filter(is_better).unwrap_or(judged);
        }
        let (scenario, network) = with_relays(&judged.extended, context);
        ties::settle(context, scenario, network, &mut judged.choice);
        Ok(judged)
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
