// Autoref, an overloaded operator and a constant in a pattern are spelled out.
//@ check-pass
//@ dump: thir
const ORIGIN: (i8, &str) = (0, "o");

fn main() {
    let name = String::new();
    match (1, &*name) {
        ORIGIN => {}
        (n @ 1.., _) if name.is_empty() => { let _ = -n; },
        _ => {}
    }
}
