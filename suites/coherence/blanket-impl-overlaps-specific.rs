// A blanket impl overlaps an impl for any type that meets its bounds.
trait Show {}
impl<T: Copy> Show for T {}
impl Show for u8 {} //~ ERROR conflicting implementations
struct Local;
impl Show for Local {}
fn main() {}
