// With an argument unknown, an object's own bound and an impl are rivals.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Same<T: ?Sized> {}
impl<T: ?Sized> Same<T> for T {}

fn same<T: Same<U> + ?Sized, U: ?Sized>() {}

fn main() {
    same::<dyn Same<u8>, _>();
    //~^ ERROR type annotations needed
}
