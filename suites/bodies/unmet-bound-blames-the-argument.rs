// An unmet bound points at the part of the argument whose type is at fault.
//@ edition: 2021

struct Plain;
trait Light {}
impl Light for u8 {}
impl<A: Light, B: Light> Light for (A, B) {}
fn lift(_: impl Light) {}

fn main() {
    lift((1u8, Plain)); //~ ERROR the trait bound `Plain: Light` is not satisfied
}
