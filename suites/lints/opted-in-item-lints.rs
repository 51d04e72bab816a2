//@ check-pass
//@ edition: 2021
// Lints about items that are off unless asked for.

#![feature(multiple_supertrait_upcastable, unqualified_local_imports)]
#![warn(variant_size_differences, explicit_outlives_requirements, multiple_supertrait_upcastable)]
#![warn(unqualified_local_imports, closure_returning_async_block)]
#![allow(dead_code, unused_imports)]

enum Packet { Ping(u8), Data([u8; 64]) }
//~^ WARN enum variant is more than three times larger (64 bytes) than the next largest

struct View<'a, T: 'a> { item: &'a T }
//~^ WARN outlives requirements can be inferred
struct Both<'a, 'b: 'a, T: Clone + 'a + 'b>(&'a &'b T);
//~^ WARN outlives requirements can be inferred
struct Later<'a, T> where T: 'a { item: &'a T }
//~^ WARN outlives requirements can be inferred
struct Needed<'a, T: 'a>(fn(&'a u8), T);

trait Read {}
trait Write {}
trait Stream: Read + Write {}
//~^ WARN `Stream` is dyn-compatible and has multiple supertraits

mod shapes { pub struct Circle; }
use shapes::Circle;
//~^ WARN `use` of a local item without leading `self::`, `super::`, or `crate::`
use self::shapes::Circle as Round;

#[track_caller]
//~^ WARN `#[track_caller]` on async functions is a no-op
async fn located() {}

fn main() {
    let _fetch = |id: u8| async move { id };
    //~^ WARN closure returning async block can be made into an async closure
}
