// A lint attribute is a list of names, and may end in a reason.

#[allow] //~ ERROR malformed `allow` attribute input
fn bare() {}

#[allow(reason = "first", dead_code)]
//~^ ERROR malformed lint attribute input
//~| ERROR malformed lint attribute input
//~| ERROR malformed lint attribute input
fn reason_first() {}

fn main() {}
