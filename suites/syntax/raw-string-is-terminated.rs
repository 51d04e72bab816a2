// A raw string ends with as many `#` as it began with.
//@ edition: 2021

const S: &str = r##"open"#;
//~^ ERROR unterminated raw string

fn main() {}
