// Two inherent impls may share a name unless some type has both.
struct Cell<T>(T);
impl Cell<u8> { fn get() {} }
impl Cell<i8> { fn get() {} }
impl<T> Cell<(T, u8)> { fn set() {} } //~ ERROR duplicate definitions
impl<T> Cell<(u8, T)> { fn set() {} }
fn main() {}
