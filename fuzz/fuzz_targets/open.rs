//! Any bytes open or are refused, and what opens reads back the same once written.
#![no_main]

use relayplan::{Scenario, open};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok(opened) = open("file", bytes) {
        assert_eq!(Scenario::from_json(&opened.scenario.to_json()), Ok(opened.scenario));
    }
});
