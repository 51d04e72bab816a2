// An inherent impl is for a struct, enum, union or trait of this crate.
impl String {} //~ ERROR outside of the crate
impl<'a> &'a u8 {} //~ ERROR primitive types
impl<T> T {} //~ ERROR no nominal type
impl dyn Send {} //~ ERROR dyn auto trait
fn main() {}
