// An attribute of the form `name = "text"` needs a plain string.

#[must_use = 1] //~ ERROR malformed `must_use` attribute input
fn first() {}

#[export_name] //~ ERROR malformed `export_name` attribute input
fn second() {}

#[export_name = b"third"] //~ ERROR malformed `export_name` attribute input
fn third() {}

fn main() {}
