// When the condition of an impl fails, the error walks back through the impls that needed it.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver

trait Shape {}
trait Scene {}
struct Dot;
struct Group<A>(A);
impl Shape for Dot {}
impl<A: Shape> Shape for Group<A> {}
impl<A: Shape> Scene for [A; 1] {}

fn show<T: Scene>() {}

fn main() {
    show::<[Group<Group<Group<u8>>>; 1]>();
    //~^ ERROR the trait bound `u8: Shape` is not satisfied
}
