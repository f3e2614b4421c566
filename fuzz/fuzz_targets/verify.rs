//! A scenario, a zero byte and a plan: any that open get a verdict, and the plan reads back.
#![no_main]

use relayplan::{Plan, open, open_plan, verify};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut files = bytes.splitn(2, |&byte| byte == 0);
    let (Some(scenario), Some(plan)) = (files.next(), files.next()) else { return };
    let Ok(plan) = open_plan("plan", plan) else { return };
    assert_eq!(Plan::from_json(&plan.to_json()).as_ref(), Ok(&plan));
    if let Ok(opened) = open("scenario", scenario) {
        let _ = verify(&opened.scenario, &plan);
    }
});
