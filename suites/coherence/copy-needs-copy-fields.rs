// A type is `Copy` only if its fields are, and it has no destructor.
#[derive(Clone)]
struct Pair<T>(T, Option<String>);
impl<T: Clone> Copy for Pair<T> {} //~ ERROR cannot be implemented for this type
#[derive(Clone, Copy)]
struct Guard; //~ ERROR has a destructor
impl Drop for Guard { fn drop(&mut self) {} }
fn main() {}
