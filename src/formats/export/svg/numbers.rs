//! The numbered discs on an installer's map. One that another would hide steps aside, on a stalk.

use rstar::RTree;

use super::frame::Frame;
use super::{ACCENT, Finished, INK, MAP_WIDTH, WIDTH};
use crate::geometry::Point;
use crate::network::NodeIndex;

const SIDES: [(f64, f64); 8] = [
    (1.0, 0.0),
    (-1.0, 0.0),
    (0.0, -1.0),
    (0.0, 1.0),
    (1.0, -1.0),
    (-1.0, 1.0),
    (1.0, 1.0),
    (-1.0, -1.0),
];
/// In radii. Any further, and it would be taken for another place.
const STEPS_ASIDE: [f64; 2] = [2.6, 4.8];

struct Disc {
    device: Point,
    centre: Point,
    colour: &'static str,
}

pub struct Numbers {
    discs: Vec<Disc>,
    pub radius: f64,
}

impl Numbers {
    pub fn place(network: &Finished, frame: &Frame, numbered: &[NodeIndex]) -> Self {
        let room = MAP_WIDTH * frame.height / numbered.len() as f64;
        let radius = (room.sqrt() / 10.0).clamp(6.0, 12.0);
        let middle = Point::new(WIDTH / 2.0, frame.top + frame.height / 2.0);
        let is_on_map = |at: &Point| {
            (at.x - middle.x).abs() + radius < MAP_WIDTH / 2.0
                && (at.y - middle.y).abs() + radius < frame.height / 2.0
        };
        let mut taken = RTree::<[f64; 2]>::new();
        let mut discs = Vec::new();
        for node in numbered.iter().map(|&node| network.node(node)) {
            let device = frame.place(node.position().unwrap_or_default());
            let aside = STEPS_ASIDE.into_iter().flat_map(|step| {
                SIDES.map(|(east, south)| device + Point::new(east, south) * (step * radius))
            });
            let is_free = |&at: &Point| {
                taken.locate_within_distance(at.into(), 3.0 * radius * radius).next().is_none()
            };
            let free = [device].into_iter().chain(aside.filter(is_on_map)).find(is_free);
            free.into_iter().for_each(|at| taken.insert(at.into()));
            let colour = if node.role.is_sink() { INK } else { ACCENT };
            discs.push(Disc { device, centre: free.unwrap_or(device), colour });
        }
        Self { discs, radius }
    }

    pub fn is_empty(&self) -> bool {
        self.discs.is_empty()
    }

    pub fn centres(&self) -> impl Iterator<Item = Point> {
        self.discs.iter().map(|disc| disc.centre)
    }

    pub fn drawn(&self) -> String {
        let radius = self.radius;
        let stalk = |Disc { device: from, centre: to, colour }: &Disc| {
            format!(
                "<path d=\"M{:.1} {:.1}L{:.1} {:.1}\" stroke=\"#{colour}\" stroke-width=\"3\"/>\n",
                from.x, from.y, to.x, to.y
            )
        };
        let disc = |(number, Disc { centre: Point { x, y }, colour, .. }): (usize, &Disc)| {
            let size = radius * if number < 100 { 1.15 } else { 0.9 };
            format!(
                "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"{radius:.1}\" fill=\"#{colour}\" stroke=\"#fff\"/>\
                 <text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"middle\" font-size=\"{size:.1}\" \
                 font-weight=\"bold\" fill=\"#fff\">{number}</text>\n",
                y + 0.36 * size
            )
        };
        let stalks = self.discs.iter().filter(|disc| disc.centre != disc.device).map(stalk);
        stalks.chain((1..).zip(&self.discs).map(disc)).collect()
    }
}
