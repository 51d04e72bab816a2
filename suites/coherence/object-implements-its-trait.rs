// A `dyn` type already implements its trait's supertraits.
trait Base {}
trait Derived: Base {}
impl Base for dyn Derived {} //~ ERROR automatically implements
fn main() {}
