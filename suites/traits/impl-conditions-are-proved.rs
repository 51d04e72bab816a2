// An impl applies when its where clauses hold, however deep they nest.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Shape {}
struct Dot;
struct Pair<A, B>(A, B);
impl Shape for Dot {}
impl<A: Shape, B: Shape> Shape for Pair<A, B> {}

fn draw<T: Shape>() {}

fn main() {
    draw::<Pair<Dot, Pair<Dot, Dot>>>();
}
