// A block comment must end.
//@ edition: 2021

fn main() {}
/* open
//~^ ERROR unterminated block comment
