// No bare parameter may come before the first local type.
struct Local;
impl<T> std::ops::Add<Local> for T { type Output = (); fn add(self, _: Local) {} } //~ ERROR must be covered
impl<T> std::ops::Sub<T> for Local { type Output = (); fn sub(self, _: T) {} }
fn main() {}
