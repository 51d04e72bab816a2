// A raw string ends with as many `#` as it starts with.

fn main() {
    let _ = r#"leaf"##; //~ ERROR too many `#` when terminating raw string
}
