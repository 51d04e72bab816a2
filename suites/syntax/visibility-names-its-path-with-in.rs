// A visibility with a path says `in`.
//@ edition: 2021

mod m { pub(m) struct S; }
//~^ ERROR incorrect visibility restriction

fn main() {}
