// An impl that is only asked for its associated type guards no cycle, so the cycle fails.
//@ compile-flags: -Znext-solver
//@ check-pass
trait Source {
    type Item;
}
trait Plain {}
impl<T: Plain> Source for T {
    type Item = u8;
}
struct Pipe<T>(T);
impl<T> Source for Pipe<T> {
    type Item = T;
}

fn drain<T>() where <Pipe<T> as Source>::Item: Plain {}

fn main() {}
