//! What a running method is given, and where it leaves what it finds.

use std::cell::{Cell, RefCell};
use std::collections::HashSet;
use std::rc::Rc;
use std::task::{Poll, Waker};
use std::time::Duration;

use rand::SeedableRng;
use serde::{Deserialize, Serialize};

use super::row::Row;
use super::{Event, MethodInfo, Parameter, Settings};
use crate::clock;
use crate::geometry::Point;
use crate::network::{Network, NodeIndex, Route, outreaches_ranges};
use crate::scenario::limits::Limit;
use crate::scenario::{Role, Scenario};

/// The same numbers on every machine.
pub type Random = rand::rngs::Xoshiro256PlusPlus;

/// Costs closer than this are equal.
pub const COST_TOLERANCE: f64 = 1e-7;

/// What a method would build. The verifier decides what it is worth.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Proposal {
    pub sites: Vec<NodeIndex>,
    /// In the scenario's coordinates. In routes they are numbered after the scenario's nodes.
    pub added: Vec<Point>,
    /// How many of those, at the end, are sinks.
    #[serde(default)]
    pub sinks: usize,
    /// Routes that the method found, to spare the verifier a hard search. May be empty.
    pub routes: Vec<Route>,
    /// How far the method thinks it is from the goal. Less of it counts before a lower cost.
    pub shortfall: u32,
}

impl Proposal {
    /// Of the device at this place in `added`.
    pub fn role_of(&self, index: usize) -> Role {
        if index + self.sinks < self.added.len() { Role::Relay } else { Role::Sink }
    }
}

/// No plan that serves every sensor but those `left_out` costs less than `cost`.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Bound {
    pub cost: f64,
    /// In ascending order.
    pub left_out: Vec<NodeIndex>,
}

/// What one planner has found, for others that work on the same scenario.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct News {
    pub(crate) best: Option<Proposal>,
    pub(crate) bound: Option<Bound>,
    pub(crate) rows: Vec<Row>,
}

pub struct Context {
    pub scenario: Scenario,
    pub network: Network,
    pub settings: Settings,
    pub method: &'static MethodInfo,
    pub(super) slice_end: Cell<Duration>,
    pub(super) iterations: Cell<u64>,
    /// What `auto` has counted so far.
    pub(super) work: Cell<u64>,
    /// Counts the changes to the best proposal and the bound.
    pub(super) revision: Cell<u32>,
    /// A limit of its own that the method ran into, for the reasons of unserved sensors.
    pub(super) reached: Cell<Option<Limit>>,
    /// Bounds for placing anywhere rest on ranges, which a measured link may exceed.
    has_no_bounds: bool,
    best: RefCell<Option<Rc<Proposal>>>,
    bound: RefCell<Option<Bound>>,
    pub(super) outbox: RefCell<News>,
    pub(super) heard_rows: RefCell<Vec<Row>>,
    /// `None` unless a lesson is listening.
    pub(super) events: RefCell<Option<Vec<Event>>>,
}

impl Context {
    pub(super) fn new(
        scenario: Scenario,
        network: Network,
        settings: Settings,
        method: &'static MethodInfo,
    ) -> Self {
        Self {
            has_no_bounds: outreaches_ranges(&scenario),
            scenario,
            network,
            settings,
            method,
            slice_end: Cell::new(clock::now()),
            iterations: Cell::new(0),
            work: Cell::new(0),
            revision: Cell::new(0),
            reached: Cell::default(),
            best: RefCell::default(),
            bound: RefCell::default(),
            outbox: RefCell::default(),
            heard_rows: RefCell::default(),
            events: RefCell::default(),
        }
    }

    /// Hands control back if this slice's time is up. The run may end here.
    pub async fn pause(&self) {
        let mut is_due = clock::now() >= self.slice_end.get();
        std::future::poll_fn(|_| {
            if std::mem::take(&mut is_due) { Poll::Pending } else { Poll::Ready(()) }
        })
        .await;
    }

    /// Counts `work`, and pauses.
    pub async fn count_work(&self, work: u64) {
        self.work.set(self.work.get() + work);
        self.pause().await;
    }

    /// Runs `task` between two slices, until it ends or has counted this much `work`. The run
    /// goes on as if it had not.
    pub fn run_aside(&self, work: u64, task: impl Future<Output = ()>) {
        let (before, mut task) = (self.work.get(), std::pin::pin!(task));
        // Every pause then yields, so the clock has no say in where the task is cut off.
        self.slice_end.set(Duration::ZERO);
        let waker = &mut std::task::Context::from_waker(Waker::noop());
        while self.work.get() - before < work && task.as_mut().poll(waker).is_pending() {}
        self.work.set(before);
    }

    /// Runs this method alone on another scenario, within this run's slices, and hands each better
    /// proposal to `found`. Returns what it proved.
    pub async fn run_nested(
        &self,
        scenario: Scenario,
        network: Network,
        settings: Settings,
        mut found: impl FnMut(&Self, &Proposal),
    ) -> Option<Bound> {
        let alone = Settings { worker: 0, workers: 1, ..settings };
        let inner = Self::new(scenario, network, alone, self.method);
        let (mut run, mut told) = ((self.method.run)(&inner), None);
        std::future::poll_fn(|waker| {
            inner.slice_end.set(self.slice_end.get());
            let state = run.as_mut().poll(waker);
            if let Some(best) =
                inner.best().filter(|best| told.as_ref().is_none_or(|told| !Rc::ptr_eq(told, best)))
            {
                found(&inner, &best);
                told = Some(best);
            }
            state
        })
        .await;
        inner.bound()
    }

    /// Whether a lesson is listening.
    pub fn is_watched(&self) -> bool {
        self.events.borrow().is_some()
    }

    /// Tells a lesson what has just happened. `event` runs only if one is listening, and the
    /// builds that have no lessons leave the call out.
    #[inline]
    pub fn note(&self, event: impl FnOnce() -> Event) {
        if cfg!(any(test, all(target_arch = "wasm32", feature = "formats")))
            && let Some(events) = &mut *self.events.borrow_mut()
        {
            events.push(event());
        }
    }

    /// Passes on whether something `fits` within `limit`, and remembers the limit if not.
    pub fn is_within(&self, limit: Limit, fits: bool) -> bool {
        if !fits {
            self.reached.set(Some(limit));
        }
        fits
    }

    /// Counts one more iteration, unless the last has run. It pauses too, since an iteration
    /// that finds nothing to do may not.
    pub async fn begin_iteration(&self) -> bool {
        let most = self.settings.iterations.or(self.method.iterations);
        let is_allowed = most.is_none_or(|most| self.iterations.get() < most);
        self.iterations.set(self.iterations.get() + u64::from(is_allowed));
        if is_allowed {
            self.pause().await;
        }
        is_allowed
    }

    /// A new generator for this seed and worker.
    pub fn random(&self) -> Random {
        Random::seed_from_u64(self.settings.seed ^ (u64::from(self.settings.worker) << 48))
    }

    pub fn parameter(&self, parameter: &Parameter) -> f64 {
        self.settings.parameters.get(parameter.name).copied().unwrap_or(parameter.default)
    }

    /// The sites of the plan to start from, in ascending order.
    pub fn start_sites(&self) -> Vec<NodeIndex> {
        let ids: HashSet<&String> =
            self.settings.start.iter().flat_map(|start| &start.selected).collect();
        self.network
            .sites()
            .iter()
            .copied()
            .filter(|&site| ids.contains(&self.scenario.nodes[site as usize].id))
            .collect()
    }

    /// Where the plan to start from adds devices of this `role`, in the scenario's coordinates.
    pub fn start_positions(&self, role: Role) -> impl Iterator<Item = Point> {
        let added = self.settings.start.iter().flat_map(|start| &start.added);
        let own = added.filter(move |device| device.role() == role);
        own.map(|device| Point::new(device.x, device.y))
    }

    /// Whether the budget, if there is one, covers `cost`.
    pub fn affords(&self, cost: f64) -> bool {
        self.settings.budget.is_none_or(|budget| cost <= budget + COST_TOLERANCE)
    }

    pub fn cost(&self, proposal: &Proposal) -> f64 {
        self.scenario.cost_with_added(
            self.network.cost_of(&proposal.sites),
            proposal.added.len(),
            proposal.sinks,
        )
    }

    pub fn best(&self) -> Option<Rc<Proposal>> {
        self.best.borrow().clone()
    }

    pub fn bound(&self) -> Option<Bound> {
        self.bound.borrow().clone()
    }

    /// Whether the best proposal meets the goal, and costs no more than the bound.
    pub fn is_proven(&self) -> bool {
        self.best().zip(self.bound()).is_some_and(|(best, bound)| {
            best.shortfall == 0 && self.cost(&best) <= bound.cost + COST_TOLERANCE
        })
    }

    /// Keeps `proposal` if it is within the budget and better than the best so far.
    pub fn offer(&self, proposal: Proposal) {
        if self.keep(proposal) && self.is_shared() {
            self.outbox.borrow_mut().best = self.best().as_deref().cloned();
        }
    }

    /// Keeps `bound` if it is higher than the one so far.
    pub fn prove(&self, bound: Bound) {
        if self.keep_bound(bound) && self.is_shared() {
            self.outbox.borrow_mut().bound = self.bound();
        }
    }

    /// Whether other planners want to hear what this one finds.
    pub fn is_shared(&self) -> bool {
        self.settings.workers > 1
    }

    pub(super) fn keep(&self, proposal: Proposal) -> bool {
        let is_better = self.affords(self.cost(&proposal))
            && self.best().is_none_or(|best| {
                (proposal.shortfall, self.cost(&proposal) + COST_TOLERANCE)
                    < (best.shortfall, self.cost(&best))
            });
        if is_better {
            self.best.replace(Some(Rc::new(proposal)));
            self.revision.set(self.revision.get() + 1);
        }
        is_better
    }

    pub(super) fn keep_bound(&self, bound: Bound) -> bool {
        let is_higher = !self.has_no_bounds
            && self.bound.borrow().as_ref().is_none_or(|known| bound.cost > known.cost);
        if is_higher {
            self.bound.replace(Some(bound));
            self.revision.set(self.revision.get() + 1);
        }
        is_higher
    }
}
