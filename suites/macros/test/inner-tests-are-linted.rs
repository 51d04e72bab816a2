// A test inside a function cannot be run.
//@ check-pass
//@ compile-flags: --test

#[test]
fn outer() {
    #[test] //~ WARN cannot test inner items
    fn inner() {}
}
