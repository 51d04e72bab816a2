// A binder on a closure needs the feature `closure_lifetime_binder`, even under a false `cfg`.

#[cfg(false)]
fn make() {
    for<'a> |x: &'a u8| -> &'a u8 { x }; //~ ERROR `for<...>` binders for closures are experimental
}

fn main() {}
