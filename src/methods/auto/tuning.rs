//! Every figure that tunes `auto`. None of them bears on whether a plan or a bound is right.
//!
//! *Work* is counted in steps of about a nanosecond. It stands in for time, so that runs repeat.

pub mod solver {
    /// The work of the first round and of the longest, about 0.1 ms and 20 ms.
    pub const FIRST_ROUND_WORK: u64 = 100_000;
    pub const LONGEST_ROUND_WORK: u64 = 20_000_000;
    /// The share of a round that goes to the proof: alone, and as the first of several planners.
    pub const PROVING_ALONE: f64 = 0.5;
    pub const PROVING_AS_FIRST: f64 = 0.9;
    /// The first's falls to this where chains are long, as its relaxation then guides the search.
    pub const PROVING_WHEN_SPREAD: f64 = 0.55;
    /// An ascent counts as leading only from this share of the best cost.
    pub const LEADING_FROM: f64 = 0.5;
    /// The share of the proof's work for whichever of the simplex and the ascents has the lower bound.
    pub const TRAILING_SIMPLEX: f64 = 0.25;
    pub const TRAILING_ASCENT: f64 = 0.03;
    /// An ascent that raises the bound by less than this share is taken to have stopped.
    pub const WORTHWHILE_RISE: f64 = 1e-3;
    /// Under `connect` among sensors that do not forward, so many take a turn as the root.
    pub const MOST_ROOTS: usize = 16;
    /// A search with no proof is split into this many turns, so that each kind of move gets one.
    pub const TURNS: u64 = 4;
    /// Longer rows are not told to other planners.
    pub const LONGEST_SHARED_ROW: usize = 200;
    /// The pool is thinned out once it has this many terms, and so many more for each node.
    pub const POOL_TERMS: usize = 1_000_000;
    pub const POOL_TERMS_PER_NODE: usize = 100;
}

pub mod oracle {
    use crate::goal::Effort;

    /// A search that gives up early loses a few plans and tries many more.
    pub const EFFORT: Effort = Effort(600);
    /// For a test that is only worth having if it is quick.
    pub const GLANCE: Effort = Effort(100);
    /// For a second try, where no row explains why the first gave up.
    pub const SECOND_EFFORT: Effort = Effort(3_000);
    /// For a row that must be proven, the effort below may be doubled so many times.
    pub const PROOF_DOUBLINGS: u32 = 4;
    /// A site whose test gives up stays in its row. That weakens it a little, and saves much time.
    pub const ROW_EFFORT: Effort = Effort(400);
    /// All sensors are tested at once where their routes pass each standing node this many times.
    pub const SHARED_ROUTES: usize = 1;
    /// Work between looks at the clock.
    pub const PAUSE_EVERY: u64 = 30_000;
    /// Once a cut's region has this many nodes it grows only as far as it must. Routes that leave
    /// it are assumed to go on unhindered, which keeps the cut valid and the work local.
    pub const CUT_REGION_NODES: usize = 1_200;
    /// Regions are kept for the next cut of the same sensor, up to this many nodes in all.
    pub const KEPT_REGION_NODES: usize = 1_000_000;
    /// Routes are packed among up to so many nodes, in up to so many steps. A packing must fall
    /// this far short of the routes wanted to give a row.
    pub const LARGEST_PACKING: usize = 600;
    pub const MOST_PACKED_ROUTES: u32 = 400;
    pub const LEAST_SHORTAGE: f32 = 0.02;
    /// No such row is tried for where a sensor's routes may use more links than this.
    pub const MOST_WEIGHED_LINKS: usize = 500_000;
    /// Failures that no cut explains are passed over, up to this many, for one that a cut does.
    pub const FAILURES_PASSED_OVER: usize = 3;
    /// Swaps tried to bring back an earlier plan's sites, times the demands that each one tests.
    pub const SWAP_BACK_TESTS: usize = 400_000;
    pub const MOST_SWAPS_BACK: usize = 2_000;
}

pub mod search {
    /// What is expected of moves where chains are long, beside 1 for the others. Trees get more
    /// where any tree is a plan, and chains as much less.
    pub const SITE_HOPE: f64 = 0.3;
    pub const CHAIN_HOPE: f64 = 0.3;
    pub const TREE_HOPE: f64 = 3.0;
    /// A kind of move that gains nothing keeps this share, and that much of what was expected.
    pub const LEAST_SHARE: f64 = 0.01;
    pub const LASTING_HOPE: f64 = 0.3;
    /// Its rate of gain is over about this share of the work so far. One that gains more slowly
    /// than another earns less in proportion, down to that share.
    pub const GAIN_MEMORY: f64 = 0.3;
    pub const SLOWEST_SHARE: f64 = 0.1;
    /// A gain takes the hope of its kind of move this far towards 1.
    pub const HOPE_PER_GAIN: f64 = 0.2;
    /// A share halves when its kind has gained nothing for all the work so far over this.
    pub const IMPATIENCE: f64 = 10.0;
    pub const PREPARING_SHARE: f64 = 4.0;
    /// A ring that costs over so many times the best plan multiplies the hope of rings by the
    /// first of these, and any other by the second.
    pub const POOR_RING_COST: f64 = 1.05;
    pub const POOR_RING: f64 = 0.5;
    pub const GOOD_RING: f64 = 0.9;
    /// Samples are searched where a site has over so many neighbours, and have about so many.
    pub const DENSE_DEGREE: usize = 80;
    pub const SAMPLE_DEGREE: usize = 20;
    /// There, the hope of moves on all sites is multiplied by this.
    pub const DIRECT_HOPE: f64 = 0.1;
    /// A site's merit is 1 for each device near it, this for each built site, and up to that by chance.
    pub const BUILT_SITE_MERIT: f64 = 0.3;
    pub const SAMPLE_NOISE: f64 = 2.0;
    /// A sample gets this share of the work so far, within these limits.
    pub const SAMPLE_SHARE: f64 = 0.3;
    pub const SAMPLE_WORK: (f64, f64) = (5e6, 6e7);
    /// For each node: the work that a kind's first turn is taken to cost.
    pub const FIRST_TURN_WORK: f64 = 20.0;
    /// A move tears out up to so many chains, of up to so many relays.
    pub const MOST_CHAINS: u32 = 3;
    pub const LONGEST_CHAIN: u32 = 30;
    /// Swaps among all sites stop at plans of this size, and swaps in regions start at that one.
    pub const LARGEST_WHOLE_PLAN: usize = 400;
    pub const SMALLEST_REGIONAL_PLAN: usize = 20;
    /// The work of tearing out and rerouting, beside 1 for each kind of swap.
    pub const REBUILD_SHARE: f64 = 0.3;
    pub const MOST_TORN_OUT: u32 = 6;
    /// Swaps among all sites start afresh at this many rows, and so many more for each demand.
    pub const WHOLE_ROWS: usize = 3_000;
    pub const WHOLE_ROWS_PER_DEMAND: usize = 4;
    /// A region holds up to this many built sites, and gets this many swaps for each.
    pub const REGION_SIZE: u32 = 30;
    pub const SWAPS_PER_SITE: u64 = 30;
    /// A row is left out of regions once it has held through this many of them unaided.
    pub const IDLE_REGIONS: u8 = 8;
    /// Of two rows for one failure, the longer is kept if it is at most this many times as long.
    pub const LONGER_ROW_FACTOR: usize = 3;
}

pub mod tree {
    /// Trees are left out on a network with more links, to keep memory under about 150 MB.
    pub const MOST_LINKS: usize = 2_000_000;
    /// Growth multiplies each price by up to 1 more than this.
    pub const PRICE_NOISE: f64 = 0.3;
    /// The ascent stays with a terminal while its cut is at most this many times the smallest, and
    /// takes each cut for larger by up to that share.
    pub const CUT_SLACK: f64 = 1.25;
    pub const CUT_NOISE: f64 = 0.2;
    /// Flows take over after so many ascents, if terminals times arcs are at most so many.
    pub const ASCENTS_BEFORE_FLOWS: u32 = 4;
    pub const MOST_FLOWS: u64 = 3_000_000;
    /// Their steps between two bounds; a step's length; and how far past its aim each one goes.
    pub const FLOW_STEPS: u32 = 100;
    pub const FLOW_STEP: f32 = 0.025;
    pub const OVERSHOOT: f32 = 1.8;
    /// Flows are given up after so many bounds in a row that are no better.
    pub const FLOW_PATIENCE: u32 = 4;
    /// The graph is built anew when only this share of it is left: before flows start, and after.
    pub const WORTH_SHRINKING: (f64, f64) = (0.9, 0.6);
    /// The work of the exact programme's first try at the whole problem, and of its longest.
    pub const FIRST_EXACT_WORK: u64 = 1_000_000;
    pub const MOST_EXACT_WORK: u64 = 1_000_000_000;
    /// It gives up at this many branches, to keep memory under about 100 MB.
    pub const MOST_BRANCHES: usize = 2_000_000;
    /// The tree's vertices in the first window. Windows grow until they take this much work.
    pub const FIRST_WINDOW: f64 = 16.0;
    pub const WINDOW_WORK: u64 = 3_000_000;
    /// A tree has stalled when windows have covered it this many times with no gain.
    pub const SWEEPS: usize = 2;
    /// This share of fresh trees is guided by an ascent.
    pub const GUIDED_SHARE: f64 = 0.9;
    /// A tree that has stalled is crossed with the best, and with so many of so many good ones.
    pub const PARENTS: usize = 2;
    pub const ELITE_TREES: usize = 10;
    /// A window over only their vertices is this many times as large, and gets as much more work.
    pub const CROSSING_SCALE: usize = 4;
}

pub mod ring {
    /// The table of legs has the square of this many entries at most.
    pub const MOST_STOPS: usize = 1_500;
    /// In usual sites: what a hop costs, to break ties, and what passing another sensor does.
    pub const HOP_PRICE: f64 = 0.001;
    pub const PASSING_PRICE: f64 = 1.0;
    /// In the open field, what one hop's length costs besides its relay.
    pub const LENGTH_PRICE: f64 = 0.02;
    /// The steps for each sensor of the first cooling, and of the longest.
    pub const FIRST_STEPS: u64 = 20;
    pub const MOST_STEPS: u64 = 400;
    /// A step takes longer the more sensors there are, so the first cooling's steps times
    /// the sensors come to at most this.
    pub const FIRST_STEPS_TIMES_STOPS: u64 = 1_000_000;
    /// The heat at the start of a cooling and at its end, as shares of a usual leg's cost.
    pub const HOT: f64 = 0.3;
    pub const COLD: f64 = 0.02;
    /// Each cooling but the first adds up to this share of that cost to each leg.
    pub const LEG_NOISE: f32 = 0.15;
    /// A move takes strings of up to so many sensors, from round so many of one's nearest.
    pub const LONGEST_STRING: usize = 6;
    pub const NEAREST_STOPS: usize = 12;
}

pub mod moats {
    /// Moats take turns in steps of a usual site's cost over this.
    pub const STEPS_PER_SITE: f64 = 2.0;
    /// Head starts move by this share of the mean gap at first, and by that at last.
    pub const FIRST_STRIDE: f64 = 0.1;
    pub const LAST_STRIDE: f64 = 0.004;
    /// The stride halves after so many tries with no gain.
    pub const PATIENCE: u32 = 6;
}

pub mod ties {
    /// The last pass gets the run's work over this, within these limits.
    pub const SHARE_OF_RUN: u64 = 20;
    pub const LEAST_WORK: u64 = 100_000;
    pub const MOST_WORK: u64 = 15_000_000;
    /// The work of taking one link into a trial, and of trying a relay's places against one link.
    pub const LINK_WORK: u64 = 150;
    pub const MARGIN_WORK: u64 = 300;
    pub const MOST_SWEEPS: u64 = 60;
    /// A relay steps away from another by the first of these shares of its longest link that
    /// fits, in one of so many directions. The weakest link may lose so many decibels by it.
    pub const PARTING_STEPS: [f64; 7] = [0.08, 0.04, 0.02, 0.01, 0.005, 0.002, 0.001];
    pub const PARTING_WAYS: u32 = 16;
    pub const PARTING_LOSS: f64 = 0.1;
    /// A link of more metres counts as so many, since some tens of metres are far enough.
    pub const PARTING_SPAN: f64 = 750.0;
}

pub mod prover {
    /// Past these the prover stops with the bound that it has, to keep memory under about 200 MB.
    pub const LARGEST_BASIS: usize = 2_500;
    pub const MOST_OPEN_NODES: usize = 400_000;
    /// Rows violated by less are not worth a pivot.
    pub const VIOLATED: f64 = 1e-3;
    /// A row that stays slack for this many solves goes back to the pool.
    pub const IDLE_SOLVES: u32 = 10;
    /// The fewest rows that a turn may take from the pool, and from the network.
    pub const ROWS_FROM_POOL: usize = 30;
    pub const ROWS_FROM_NETWORK: usize = 10;
    /// Below the root a turn ends at so many. It tries for a weighted row so many times.
    pub const ROWS_IN_THE_TREE: usize = 2;
    pub const WEIGHINGS: usize = 6;
    /// The relaxation's sites are worth a search once its bound is this share of the best cost.
    pub const FAVOURITES_FROM: f64 = 0.9;
    /// A fractional solution is rounded at each of these values in turn, and tested.
    pub const ROUNDINGS: [f64; 4] = [0.0, 0.3, 0.49, 0.7];
    /// Below this depth of the tree, only whole solutions are tested against the network.
    pub const DEEPEST_ROUNDING: u32 = 4;
    /// Cutting has stalled when it closes less than this share of the gap: in one turn, or at the
    /// root in this many.
    pub const STALLED_SHARE: f64 = 0.02;
    pub const ROOT_PATIENCE: usize = 10;
    /// The best few columns by pseudo-cost are tried, for a few pivots, until they have a record.
    pub const CANDIDATES: usize = 8;
    pub const TRIAL_PIVOTS: u64 = 20;
    pub const TRIALS_TO_TRUST: f64 = 2.0;
    /// How far into the gap between the lowest bound and the cutoff a dive may go.
    pub const DIVE_DEPTH: f64 = 0.25;
}

pub mod within_budget {
    pub const ROUND_WORK: u64 = 3_000_000;
    /// Rounds with no gain: before each fresh start, and before giving up.
    pub const RESTART_AFTER: u32 = 8;
    pub const PATIENCE: u32 = 60;
    /// On a large plan, the site to give up is the best of this many.
    pub const SAMPLE: usize = 24;
}

pub mod centrality {
    /// Local search moves in one iteration.
    pub const MOVES: usize = 20;
    /// Iterations with no better plan or bound after which the run ends.
    pub const PATIENCE: u32 = 300;
    /// The same for the solver, where it only supplies starting points.
    pub const SOLVER_PATIENCE: u32 = 30;
    /// The bound is tried afresh this many times over the number of nodes, when the search stalls.
    pub const CLIMB_NODES: usize = 20_000;
    /// The bound tries the sites nearest to the victims one by one, and so many at most.
    pub const MOST_TRIED: usize = 400;
    /// The most sites that one move drops.
    pub const MOST_DROPPED: usize = 5;
    /// How many built sites round a move are tested for being spare.
    pub const MOST_RETESTED: usize = 24;
    /// How often a move starts at any site, built or not.
    pub const ANYWHERE_CHANCE: f64 = 0.3;
    /// How often a move is kept though it costs more, by up to one site.
    pub const UPHILL_CHANCE: f64 = 0.03;
    /// A move multiplies each price by up to this, and that of a dropped site again by up to that.
    pub const PRICE_NOISE: f64 = 1.6;
    pub const DROPPED_PRICE_NOISE: f64 = 3.0;
}

pub mod open_field {
    use crate::goal::Effort;

    /// How many times the first points are added to, for sensors that they do not serve.
    pub const RESCUES: u32 = 3;
    /// The search work for choosing among the first points, and among those of one neighbourhood.
    pub const FIRST_WORK: u64 = 30_000_000;
    pub const LOCAL_WORK: u64 = 1_500_000;
    /// Iterations with no gain, and so many more for each relay: before a fresh start, and before
    /// giving up.
    pub const RESTART_AFTER: (usize, usize) = (30, 4);
    pub const GIVE_UP_AFTER: (usize, usize) = (200, 100);
    /// While the best draft is over the budget, it is cut down to fit once in this many iterations.
    pub const CUT_TO_BUDGET_EVERY: usize = 20;
    /// A lattice is made as fine as this many points allow, and left out if even one of the widest
    /// useful spacing needs more than the most.
    pub const LATTICE_POINTS: f64 = 1_500.0;
    pub const MOST_POINTS: usize = 40_000;
    /// A spanning tree takes quadratic work, and a field with more nodes is covered by the lattice.
    pub const LARGEST_SPANNING_TREE: usize = 5_000;
    /// The most relays that one neighbourhood holds.
    pub const MOST_REPLACED: u32 = 22;
    /// In a neighbourhood: pairs of nodes to propose points for, points round each relay, and
    /// obstacle corners.
    pub const NEARBY_PAIRS: u32 = 60;
    pub const POINTS_PER_RELAY: u32 = 6;
    pub const NEARBY_CORNERS: usize = 200;
    /// While relays move, links are considered up to this many times their range.
    pub const MOST_STRAIN: f64 = 2.2;
    /// The most relays that move at once. Among obstacles fewer do, as each step costs more.
    pub const MOST_MOVED: u32 = 28;
    /// The moves in a row that may fail to ease the tension.
    pub const SQUEEZE_PATIENCE: u32 = 70;
    /// For the test of whether a link can be spared.
    pub const BACKBONE_EFFORT: Effort = Effort(300);
}

/// Choosing among proposed places: on terrain, and for sinks anywhere.
pub mod proposed {
    /// How many blocks the land is cut into in the first round, and at most. Each offers one place.
    pub const BLOCKS: (usize, usize) = (100, 700);
    /// The same where relays are placed freely besides, which is much slower.
    pub const BLOCKS_WITH_FREE_RELAYS: usize = 40;
    /// Points that are tried in a block besides its summit.
    pub const TRIES: usize = 3;
    /// A summit is sought among this many points each way.
    pub const SUMMIT_POINTS: u32 = 6;
    /// The most nodes by which a place's view is judged.
    pub const MOST_WATCHERS: usize = 64;
    /// Places round each device of the best plan, and in all.
    pub const NEARBY: (usize, usize) = (16, 400);
    /// The most sensors, in one round, that are offered places of their own.
    pub const MOST_TENDED: usize = 60;
    /// Without an area, places lie up to this share of the network's width outside it, or this
    /// many metres on terrain.
    pub const OUTSKIRTS: (f64, f64) = (0.2, 1500.0);
    /// The iterations on sites in the second round, and at most.
    pub const ITERATIONS: (u64, u64) = (4, 24);
    /// The rounds of the bound for each of the search.
    pub const PROVING_ROUNDS: usize = 8;
    /// Rounds with no gain after which the search ends.
    pub const GIVE_UP_AFTER: u32 = 60;
    /// The most crossings of sensors' ranges that are looked at.
    pub const MOST_CROSSINGS: usize = 60_000;
    /// The steps by which a device is moved at last, as shares of its longest link.
    pub const STRIDES: [f64; 8] = [0.2, 0.1, 0.1, 0.05, 0.025, 0.012, 0.006, 0.003];
    pub const MOST_MARGINS: usize = 30_000;
    /// Added sinks are parted by this share of their longest link, where they can be.
    pub const APART: f64 = 0.2;
}

/// Adding relays for the design rules.
pub mod top_up {
    /// Anywhere, a relay that is added may need neighbours of its own.
    pub const ROUNDS: usize = 4;
    pub const MOST_PLACES: usize = 3000;
    /// Steps that gain nothing, which may lead to one that does.
    pub const PATIENCE: usize = 6;
}

/// Planning within capacities.
pub mod capacity {
    /// The work of each part of the first round, and of the longest.
    pub const ROUND_WORK: (u64, u64) = (1_000_000, 40_000_000);
    /// How many times the search's work the prover gets.
    pub const PROVING: u64 = 4;
    /// A count that is short by less, in sites, slows the prover more than branching would.
    pub const VIOLATED: f64 = 0.2;
    /// The chance of a move that may raise the cost, and at most how many for all sites in use.
    pub const RISE_CHANCE: f64 = 0.1;
    pub const MOST_RISES: f64 = 10.0;
    /// The search does not go on from a plan that costs so many times the best.
    pub const STRAYING: f64 = 1.1;
    /// With more sites, or more links, the flow is too slow to bound by.
    pub const MOST_PROOF_SITES: usize = 4000;
    pub const MOST_PROOF_LINKS: usize = 400_000;
    /// Sensors that may be moved to free a site, besides a few for each of its own.
    pub const MOVES: usize = 60;
    pub const MOVES_PER_RIDER: usize = 3;
    /// Up to this many sensors, a plan that heeds no capacity is worth a thorough try as it is.
    pub const FEW_SENSORS: usize = 500;
    /// The most work that goes into fitting such a plan.
    pub const FITTING_WORK: u64 = 500_000_000;
    /// The shares of the relaxation's sites with which flows look for counts that are nearly tight.
    pub const SHRUNK: [f64; 3] = [0.98, 0.9, 0.75];
    /// The most counts that are added at a time, and that are kept.
    pub const COUNTS_ADDED: usize = 12;
    pub const COUNTS_KEPT: usize = 3000;
    /// With relays anywhere: the most twins of one relay, and the most places on chains.
    pub const MOST_TWINS: usize = 12;
    pub const MOST_DETOUR_PLACES: usize = 1500;
    /// Rounds with no gain after which a search that can prove nothing more ends.
    pub const GIVE_UP_AFTER: u32 = 150;
}
