// A supertrait may neither imply `Sized` nor take `Self` as an argument.
trait Owned: Clone {}
trait Ranked: PartialOrd {}
fn keep(_: &dyn Owned) {} //~ ERROR not dyn compatible
fn rank(_: &dyn Ranked) {} //~ ERROR not dyn compatible
fn main() {}
