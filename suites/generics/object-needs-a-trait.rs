// A `dyn` type names a trait, and at most one lifetime.
//@ edition: 2021

trait Shape {}
fn none(_: &(dyn 'static)) {}
//~^ ERROR at least one trait is required for an object type
fn two<'a, 'b>(_: &(dyn Shape + 'a + 'b)) {}
//~^ ERROR only a single explicit lifetime bound is permitted

fn main() {}
