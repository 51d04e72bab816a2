// `become` needs the feature `explicit_tail_calls`, even under a false `cfg`.

#[cfg(false)]
fn again() {
    become again(); //~ ERROR `become` expression is experimental
}

fn main() {}
