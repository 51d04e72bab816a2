// A partly known result type does not cut a parameter's alias off from the variables that it waits for.
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

fn rebuild<I: IntoIterator>(_: I::Item) -> I {
    loop {}
}

fn main() {
    let list: Vec<_> = rebuild(7);
    let _: Vec<u8> = list;
}
