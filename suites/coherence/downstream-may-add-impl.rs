// A dependent crate may implement a trait for a reference to its own type.
trait Small {}
trait Show {}
impl<T: Small> Show for T {}
impl<T> Show for &T {} //~ ERROR conflicting implementations
fn main() {}
