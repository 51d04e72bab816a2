// Repeating most attributes is a warning that blames the one without effect.
//@ check-pass

#[cold]
#[cold] //~ WARN unused attribute
fn rare() {}

#[export_name = "first"]
//~^ WARN unused attribute
//~| WARN this was previously accepted by the compiler but is being
#[export_name = "second"]
fn named() {}

fn main() {}
