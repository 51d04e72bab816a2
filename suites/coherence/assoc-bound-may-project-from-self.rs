// The bound of an associated type may mention another associated type of `Self`, which the `dyn` type knows.
//@ check-pass
trait Source { type Item; }
trait Convert: Source { type Target: From<<Self as Source>::Item>; }
fn widen(_: &dyn Convert<Item = u8, Target = u32>) {}
fn main() {}
