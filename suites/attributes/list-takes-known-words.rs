// `#[inline(..)]` takes exactly one of its own words.

#[inline(sometimes)] //~ ERROR malformed `inline` attribute input
fn first() {}

#[inline(always, never)] //~ ERROR malformed `inline` attribute input
fn second() {}

fn main() {}
