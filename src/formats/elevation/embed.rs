//! Puts the heights of some files into a scenario, which then carries them.

use super::{File, Wanted, read};
use crate::scenario::presets::radio_presets;
use crate::scenario::terrain::Terrain;
use crate::scenario::{Radio, Scenario};
use crate::terrain::Heights;
use crate::{Error, Opened, Result};

/// Every edit carries them to a worker, so fewer are kept than the command line reads.
const CELLS: (usize, usize) = (1_500_000, 4_000_000);
/// A file cannot be asked again, so much of it is kept for the nodes to come.
const GENEROSITY: f64 = 8.0;
const USUAL_RADIO: &str = "lora-sf7";

impl Scenario {
    /// Lays the network on the heights of some elevation files, each a name and its content: GeoTIFF,
    /// SRTM `.hgt`, ESRI ASCII grids or Terrarium tiles. The scenario then carries the heights round
    /// its nodes, and its radio is a [`TerrainRadio`](crate::TerrainRadio) unless its links are listed.
    ///
    /// Returns notes on what was assumed. A refusal changes nothing.
    pub fn set_terrain(&mut self, files: &[(&str, &[u8])]) -> Result<Vec<String>> {
        let files = files.iter().map(|&(name, bytes)| File::in_memory(name, bytes.to_vec()));
        self.validate()?;
        let Opened { scenario, notes, .. } =
            with_terrain(self.clone(), files.collect(), Terrain::default())?;
        *self = scenario;
        Ok(notes)
    }
}

/// `source` says where the files are from, and what of them is wanted besides the nodes' ground.
pub fn with_terrain(
    mut scenario: Scenario,
    files: Vec<File>,
    mut source: Terrain,
) -> Result<Opened> {
    let mut notes = Vec::new();
    let generosity = if source.tiles.is_some() { 0.0 } else { GENEROSITY };
    if source.tiles.is_none() {
        source.set_files(files.iter().map(|file| file.name.clone()).collect());
    }
    let wanted = Wanted { scenario: &scenario, bounds: source.bounds, generosity, cells: CELLS };
    source.heights = Some(Heights::pack(&read(files, &wanted, &mut notes)?).map_err(Error::new)?);
    source.step = scenario.terrain().and_then(|earlier| earlier.step);
    scenario.terrain = Some(source.into());
    if matches!(scenario.radio, None | Some(Radio::Disk { .. }))
        && let Some(preset) = radio_presets().into_iter().find(|preset| preset.name == USUAL_RADIO)
    {
        notes.push(format!("a range says nothing of hills, so the radio is now {}", preset.label));
        scenario.radio = Some(preset.radio);
    }
    if matches!(scenario.radio, Some(Radio::Listed { .. })) {
        notes.push("the links are listed, so the heights change none of them".into());
    }
    notes.extend(scenario.go_over_terrain());
    scenario.validate()?;
    Ok(Opened { notes, ..scenario.into() })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::Point;
    use crate::testing::open_field;

    #[test]
    fn the_scenario_carries_its_heights_through_its_file() {
        let grid = "ncols 2 nrows 1 xllcorner -50 yllcorner -50 cellsize 100 20 40";
        let file = File::in_memory("field.asc", grid.into());
        let opened =
            with_terrain(open_field(&[[0.0, 0.0]]), vec![file], Terrain::default()).unwrap();
        assert!(opened.notes[0].contains("the radio is now LoRa"));
        let ground = Scenario::from_json(&opened.scenario.to_json()).unwrap().ground().unwrap();
        assert_eq!(ground.height(Point::new(25.0, 0.0)), Some(25.0));
    }
}
