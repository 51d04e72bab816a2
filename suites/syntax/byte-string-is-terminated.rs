// A byte string must end.
//@ edition: 2021

fn main() {}
const S: &[u8] = b"open;
//~^ ERROR unterminated double quote byte string
