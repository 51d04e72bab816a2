// A parameter's variance follows from how the fields use it.
//@ check-pass
//@ dump: variances
struct Uses<'a, Out, In, Both>(&'a Out, fn(In), std::cell::Cell<Both>);
fn main() {}
