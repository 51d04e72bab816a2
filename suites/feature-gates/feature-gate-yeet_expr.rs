// `do yeet` needs the feature `yeet_expr`, even under a false `cfg`.

#[cfg(false)]
fn fail() {
    do yeet 1; //~ ERROR `do yeet` expression is experimental
}

fn main() {}
