// A trait's lifetime bound is assumed of its implementors.
//@ check-pass

trait Eternal: 'static {}

struct Holder<T: Eternal>(&'static T);

fn main() {}
