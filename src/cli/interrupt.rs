//! Ctrl-C: the first press asks the work to stop, and a second ends the program.

use std::sync::atomic::{AtomicBool, Ordering};

static IS_PRESSED: AtomicBool = AtomicBool::new(false);

pub fn listen() {
    // If this fails, the first press ends the program.
    let _ = ctrlc::set_handler(|| {
        if IS_PRESSED.swap(true, Ordering::Relaxed) {
            std::process::exit(130);
        }
    });
}

pub fn is_pressed() -> bool {
    IS_PRESSED.load(Ordering::Relaxed)
}
