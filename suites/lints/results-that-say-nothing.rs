//@ check-pass
//@ edition: 2021
// A value that can only be one thing need not be used; the output of a marked `async fn` must be.

use std::convert::Infallible;

fn sure() -> Result<(), Infallible> { Ok(()) }
fn counted() -> Result<u8, Infallible> { Ok(1) }
fn backwards() -> [impl DoubleEndedIterator; 2] { [0..1, 1..2] }
#[must_use]
async fn total() -> u8 { 1 }

pub async fn run() {
    sure();
    counted();
    backwards();
    total().await;
}

fn main() {}
