// A guard sees its variable through a reference, and a value is dropped on each way out.
//@ check-pass
//@ dump: mir
fn first(name: Option<String>, sizes: &[u8]) -> u8 {
    match name {
        Some(text) if text.is_empty() => sizes[0] + 1,
        _ => 0,
    }
}

fn main() {
    first(None, b"");
}
