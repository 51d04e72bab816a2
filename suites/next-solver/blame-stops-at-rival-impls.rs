// An error names the goal itself when two impls match it and each fails.
//@ compile-flags: -Znext-solver
trait Shown {}
trait Text {}
trait Number {}
struct Cell<T, const WIDE: bool>(T);
impl<T: Text> Shown for Cell<T, true> {}
impl<T: Number> Shown for Cell<T, false> {}

fn wide<T>() where Cell<T, true>: Shown {}
fn either<T, const WIDE: bool>() where Cell<T, WIDE>: Shown {}

fn main() {
    wide::<()>(); //~ ERROR `(): Text` is not satisfied
    either::<(), _>(); //~ ERROR `Cell<(), _>: Shown` is not satisfied
}
