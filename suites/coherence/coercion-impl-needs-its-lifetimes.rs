// An impl of `CoerceUnsized` must prove the lifetimes that its coercion needs.
#![feature(coerce_unsized)]
struct Handle<T: ?Sized>(Box<T>);
impl<T: Send> std::ops::CoerceUnsized<Handle<dyn Send>> for Handle<T> {} //~ ERROR may not live long enough
fn main() {}
