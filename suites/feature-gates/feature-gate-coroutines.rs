// A `static` closure needs the feature `coroutines`, even under a false `cfg`.

#[cfg(false)]
fn make() {
    let _ = static || (); //~ ERROR coroutine syntax is experimental
}

fn main() {}
