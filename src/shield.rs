//! What stands between the host and our code, at every entry point and on every thread.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::{Mutex, MutexGuard, Once, PoisonError};

use crate::float_mode::in_default_mode;
use crate::{Error, ErrorKind, Result};

thread_local! {
    // Has no destructor, so it leaves nothing behind on a host's thread.
    static IS_SHIELDED: Cell<bool> = const { Cell::new(false) };
}

/// Runs `work` in the default floating-point mode, and turns a panic into an error without a word
/// on the host's standard error.
pub(crate) fn shielded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    let (mut work, mut outcome) = (Some(work), None);
    run_shielded(&mut || outcome = work.take().map(|work| work()))?;
    outcome.expect("the work has run")
}

/// It is not generic, so it is compiled once for hundreds of entry points.
fn run_shielded(work: &mut dyn FnMut()) -> Result<()> {
    static QUIET_HOOK: Once = Once::new();
    if !std::thread::panicking() {
        // A Rust host shares the hook with us, so its own panics go on to the hook that it had.
        QUIET_HOOK.call_once(|| {
            let previous = panic::take_hook();
            panic::set_hook(Box::new(move |info| {
                if !IS_SHIELDED.get() {
                    previous(info);
                }
            }));
        });
    }
    let was_shielded = IS_SHIELDED.replace(true);
    let outcome = in_default_mode(|| panic::catch_unwind(AssertUnwindSafe(work)));
    IS_SHIELDED.set(was_shielded);
    outcome.map_err(|payload| {
        let text = payload.downcast_ref::<String>().map(String::as_str);
        let text = text.or(payload.downcast_ref::<&str>().copied()).unwrap_or("a panic");
        Error::new(ErrorKind::Internal, format!("internal error: {text}"))
    })
}

/// A panic is reported once, as an error; it must not also disable the handle for good.
pub(crate) fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}
