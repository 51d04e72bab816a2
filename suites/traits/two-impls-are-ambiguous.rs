// A goal that two impls could prove leaves its variable unknown.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Holds<T> {}
struct Cell;
impl Holds<bool> for Cell {}
impl Holds<char> for Cell {}

fn read<T, H: Holds<T>>(_: H) {}

fn main() {
    read(Cell);
    //~^ ERROR type annotations needed
}
