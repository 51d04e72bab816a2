// A bound on a type alias has no effect.
//@ check-pass

type List<T: Clone> = Vec<T>; //~ WARN bounds on generic parameters in type aliases are not enforced

fn main() {}
