// A module's attribute can call a macro that the module defines, but that is linted.

#[doc = text!()]
//~^ ERROR cannot find macro `text` in the current scope when looking from
//~| WARN this was previously accepted by the
mod m {
    macro_rules! text { () => { "" }; }
}

fn main() {}
