// `yield` needs the feature `yield_expr`, even under a false `cfg`.

#[cfg(false)]
fn next() {
    yield 1; //~ ERROR yield syntax is experimental
}

fn main() {}
