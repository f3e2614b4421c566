//! Two routes from rings through the sensors and a sink: finds the cheapest chain between each two
//! sensors, a short tour over those, and then lays its chains so that they share nothing. The
//! oracle's repair adds whatever more the goal asks.

mod paths;
pub mod tour;

use super::instance::Instance;
use super::solver::Shared;
use super::tuning::ring::{MOST_STEPS, MOST_STOPS};
use super::tuning::search::POOR_RING_COST;
use crate::network::{Duty, NodeIndex};
use paths::Paths;
use tour::{Annealer, Leg, Legs, SINK, Stop};

pub struct RingSearch {
    /// The node of each stop but the sink.
    sensors: Vec<NodeIndex>,
    paths: Paths,
    stage: Stage,
    /// For each sensor, in the next cooling.
    steps: u64,
    has_laid: bool,
}

/// How a ring compares with the best plan.
#[derive(PartialEq)]
pub enum Laid {
    Good,
    Poor,
}

enum Stage {
    /// The legs of so many sensors are known.
    Measuring(Legs, usize),
    Cooling(Annealer),
}

impl RingSearch {
    /// Whether a sensor needs a second chain, and the table of legs fits.
    pub fn suits(instance: &Instance) -> bool {
        instance.needs_second_chains() && (1..=MOST_STOPS).contains(&instance.served().count())
    }

    pub fn new(instance: &Instance) -> Self {
        let sensors: Vec<_> = instance.served().collect();
        Self {
            paths: Paths::new(instance, &sensors),
            stage: Stage::Measuring(Legs::new(sensors.len()), 0),
            steps: tour::first_steps(sensors.len()),
            sensors,
            has_laid: false,
        }
    }

    /// Whether it has yet to lay a ring.
    pub fn is_preparing(&self) -> bool {
        !self.has_laid
    }

    /// Says how it fared if it has laid a ring.
    pub async fn step(&mut self, shared: &mut Shared<'_>) -> Option<Laid> {
        let (instance, meter) = (shared.instance, &mut shared.oracle.meter);
        match &mut self.stage {
            Stage::Measuring(legs, done) if *done < self.sensors.len() => {
                let from = *done + 1;
                let (mut left, mut has_sink) = (self.sensors.len() - from, false);
                self.paths.begin_tour();
                self.paths.begin(self.sensors[*done]);
                while (left > 0 || !has_sink)
                    && let Some((node, cost, hops)) = self.paths.next(instance, meter)
                {
                    let leg = Leg { cost: cost as f32, hops: hops as i32 };
                    if instance.requirement.ends_routes(node)
                        && !std::mem::replace(&mut has_sink, true)
                    {
                        legs.set(from, SINK, leg);
                    } else if let Some(to) = self.paths.stop_at(node).filter(|&to| to > from) {
                        legs.set(from, to, leg);
                        left -= 1;
                    }
                    if meter.is_due(0) {
                        meter.pause().await;
                    }
                }
                *done += 1;
            }
            Stage::Measuring(legs, _) => {
                let legs = std::mem::replace(legs, Legs::new(0));
                let mut annealer = Annealer::new(legs, instance.requirement.max_hops, meter).await;
                annealer.restart(self.steps, &mut shared.random, meter).await;
                self.stage = Stage::Cooling(annealer);
            }
            Stage::Cooling(annealer) if annealer.is_cold() => {
                let tour = std::mem::take(&mut annealer.best);
                self.steps = (2 * self.steps).min(MOST_STEPS.min(10 * self.sensors.len() as u64));
                annealer.restart(self.steps, &mut shared.random, meter).await;
                self.lay(&tour.petals, shared).await;
                let is_poor = shared.oracle.solution().cost > POOR_RING_COST * shared.best.cost;
                return Some(if is_poor { Laid::Poor } else { Laid::Good });
            }
            Stage::Cooling(annealer) => {
                for _ in 0..20 {
                    meter.spend(annealer.step(&mut shared.random)).await;
                }
            }
        }
        None
    }

    async fn lay(&mut self, petals: &[Vec<Stop>], shared: &mut Shared<'_>) {
        let instance = shared.instance;
        let mut sites = Vec::new();
        self.has_laid = true;
        self.paths.begin_tour();
        for petal in petals {
            let stops: Vec<_> =
                petal[1..petal.len() - 1].iter().map(|&stop| self.sensors[stop - 1]).collect();
            self.paths.begin_petal();
            // The first leg is laid from its sensor, since any sink will do.
            let ends = [None].into_iter().chain(stops[1..].iter().copied().map(Some)).chain([None]);
            let starts = [stops[0]].into_iter().chain(stops.iter().copied());
            let mut beside = None;
            for (leg, (from, to)) in starts.zip(ends).enumerate() {
                let is_leaf = instance.all_built.duty(from) == Duty::Leaf;
                let path = self
                    .paths
                    .lay(instance, from, beside.filter(|_| is_leaf), to, &mut shared.oracle.meter)
                    .await;
                // A ring passes by a sensor that does not forward, from one neighbour to another.
                beside = if leg == 0 { path.get(1) } else { path.iter().nth_back(1) }.copied();
                sites.extend(path.into_iter().filter(|&node| instance.network.is_site(node)));
            }
        }
        shared.try_sites(&sites).await;
    }
}
