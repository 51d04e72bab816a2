// That another crate's type lacks another crate's trait cannot be relied on.
trait Show {}
impl<T: Iterator> Show for T {}
impl Show for bool {} //~ ERROR conflicting implementations
fn main() {}
