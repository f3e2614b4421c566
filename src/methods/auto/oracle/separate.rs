//! From a failure to a row that rules it out.

use super::weighted::weighted_row;
use super::{Failure, Oracle, Side};
use crate::goal::{Effort, Verdict};
use crate::methods::auto::instance::Demand;
use crate::methods::auto::tuning::oracle::{PROOF_DOUBLINGS, ROW_EFFORT, SECOND_EFFORT};
use crate::methods::events::Proof;
use crate::methods::row::Row;
use crate::network::NodeIndex;

impl Oracle<'_> {
    /// A row that the built sites violate. Sites with more `preference` are kept out of it where
    /// they can be, and otherwise it lies towards `side`. `None` if the test had given up, and with
    /// more effort the demand is met after all.
    pub async fn row(
        &mut self,
        failure: &Failure,
        side: Side,
        preference: Option<&[f64]>,
    ) -> Option<Row> {
        let demand = self.instance.demands[failure.demand];
        if let Verdict::Cut(failed) = &failure.verdict {
            let cut = self.cuts.find(&self.deployment, demand.sensor, failed, side, preference);
            self.spend(0).await;
            let row = self.cuts.row(demand, &cut, self.instance.scope_of(demand));
            self.context.note(|| {
                Proof::Cut { sensor: demand.sensor, nodes: cut.to_vec(), row: row.clone() }.into()
            });
            return Some(row);
        }
        let amount = |site| f64::from(self.deployment.is_built(site));
        let row = weighted_row(self.instance, demand, amount, side, &mut self.meter).await;
        if row.is_some() {
            return row;
        }
        if !failure.verdict.is_missed() {
            self.test(failure.demand, SECOND_EFFORT)?;
        }
        // The prover, which has preferences, can use only a proven row, and pays more for one.
        let doublings = if preference.is_some() { PROOF_DOUBLINGS } else { 0 };
        let mut efforts = (0..=doublings).map(|doubling| Effort(ROW_EFFORT.0 << doubling));
        let proves = efforts.find(|effort| {
            self.probe
                .decide(&self.deployment, demand.sensor, demand.level, Effort(effort.0 / 2))
                .is_missed()
        });
        let mut sites = self.cuts.unbuilt_in_reach(&self.deployment, demand.sensor, side, None);
        let is_proven = proves.is_some() || preference.is_some() && failure.verdict.is_missed();
        if proves.is_some() || !is_proven {
            sites = self.helpful(demand, &sites, proves).await;
        }
        let mut terms: Vec<_> = sites.into_iter().map(|site| (site, 1)).collect();
        terms.sort_unstable();
        Some(Row { terms, need: 1, binds: is_proven.then_some(self.instance.scope_of(demand)) })
    }

    /// A row of `demand` that is violated where each site is built to its share in `amounts`.
    pub async fn row_against(&mut self, demand: usize, amounts: &[f64], side: Side) -> Option<Row> {
        let (demand, amount) = (self.instance.demands[demand], |site| amounts[site as usize]);
        weighted_row(self.instance, demand, amount, side, &mut self.meter).await
    }

    /// Builds as many of `sites` as it can while the demand stays unmet, in ever larger groups,
    /// and returns the rest: any plan needs one of those. With no effort for a `proof`, a test that
    /// gives up counts as unmet. Leaves the deployment as it was.
    async fn helpful(
        &mut self,
        demand: Demand,
        sites: &[NodeIndex],
        proof: Option<Effort>,
    ) -> Vec<NodeIndex> {
        let mut helpful = Vec::new();
        let (mut rest, mut size) = (sites, 4);
        while !rest.is_empty() {
            let group = &rest[..size.min(rest.len())];
            group.iter().for_each(|&site| self.set(site, true));
            let verdict = self.probe.decide(
                &self.deployment,
                demand.sensor,
                demand.level,
                proof.unwrap_or(ROW_EFFORT),
            );
            if verdict.is_missed() || !(proof.is_some() || verdict.is_met()) {
                rest = &rest[group.len()..];
                size = 2 * group.len();
            } else {
                group.iter().for_each(|&site| self.set(site, false));
                // The routes found need no site after the last of the group that they use.
                let last_used = match &verdict {
                    Verdict::Met(routes) => group
                        .iter()
                        .rposition(|site| routes.iter().any(|route| route.contains(site))),
                    _ => None,
                };
                if group.len() == 1 || last_used == Some(0) {
                    helpful.push(group[0]);
                    rest = &rest[1..];
                } else {
                    size = last_used.unwrap_or(group.len() / 2);
                }
            }
            self.spend(0).await;
        }
        sites.iter().for_each(|&site| self.set(site, false));
        // With no site to blame, the search gave up on routes that the sites do allow.
        if helpful.is_empty() { sites.to_vec() } else { helpful }
    }
}
