// The hybrid environment has the impl's clauses, which a method may repeat.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

trait Visit {
    fn visit();
}

impl<T: Copy> Visit for Option<T> {
    fn visit() where T: Clone {}
}

fn main() {}
