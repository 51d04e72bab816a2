// A string must end.
//@ edition: 2021

fn main() {}
const S: &str = "open;
//~^ ERROR unterminated double quote string
