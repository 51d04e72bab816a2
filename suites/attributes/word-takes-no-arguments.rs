// An attribute that is a bare word takes neither a list nor a value.

#[cold(very)] //~ ERROR malformed `cold` attribute input
fn first() {}

#[track_caller = "yes"] //~ ERROR malformed `track_caller` attribute input
fn second() {}

fn main() {}
