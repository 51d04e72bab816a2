// An impl whose conditions fail is no rival to one whose conditions hold.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Marker {}
trait Pick<T> {}
struct Wrapper<T>(T);
impl<T: Marker> Pick<u8> for Wrapper<T> {}
impl<T> Pick<u16> for Wrapper<T> {}

fn pick<T, P: Pick<T>>(_: P) {}

fn main() {
    pick(Wrapper(()));
}
