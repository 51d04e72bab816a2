// `mut` applies to one binding, not to a pattern.

fn main() {
    let mut (a, b) = (1, 2); //~ ERROR `mut` must be attached to each individual binding
    a += 1;
    b += a;
}
