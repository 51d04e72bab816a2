// `builtin #` needs the feature `builtin_syntax`, even under a false `cfg`.

#[cfg(false)]
fn offset() {
    builtin # offset_of(Pair, left); //~ ERROR `builtin #` syntax is unstable
}

fn main() {}
