// An argument of `doc` that is unknown or out of place is a warning.
//@ check-pass

#[doc(shiny)] //~ WARN unknown `doc` attribute `shiny`
#[doc(html_root_url = "https://example.org")]
//~^ WARN this attribute can only be applied at the crate level
#[doc(inline)] //~ WARN this attribute can only be applied to a `use` item
fn item() {}

fn main() {}
