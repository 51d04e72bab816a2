// Syntax older than the gates before expansion is only a warning where a `cfg` removes it.
//@ check-pass

#[cfg(false)]
trait Value = Clone;
//~^ WARN trait aliases are experimental
//~| WARN unstable syntax can change at any point in the future, causing

#[cfg(false)]
fn open() {
    let box _ = boxed;
    //~^ WARN box pattern syntax is experimental
    //~| WARN unstable syntax can change at any point in the future, causing
}

fn main() {}
