// An impl must prove its trait's supertraits.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Base {}
trait Derived: Base {}

struct Leaf;
impl Derived for Leaf {}
//~^ ERROR the trait bound `Leaf: Base` is not satisfied

fn main() {}
