// An unknown self type stays unknown even if the trait has a single impl.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Only {}
impl Only for () {}

fn need<T: Only>() {}

fn main() {
    need();
    //~^ ERROR type annotations needed
}
