// `Sized` is the compiler's to implement, and `Drop` is for this crate's own types.
struct Local;
impl Sized for Local {} //~ ERROR explicit impls
trait Handle {}
impl Drop for dyn Handle { fn drop(&mut self) {} } //~ ERROR may only be implemented for local
fn main() {}
