// An exported name has no NUL.
//@ edition: 2021

#[export_name = "a\0b"]
//~^ ERROR `export_name` may not contain null characters
pub fn f() {}

fn main() {}
