// `union`, `auto`, `default`, `raw`, `safe` and `macro_rules` are keywords only where an item needs them.
//@ check-pass

fn union(auto: u8, default: u8) -> u8 { auto + default }
fn main() {
    let (raw, safe, macro_rules) = (1, 2, 3);
    union(raw, *&raw + safe + macro_rules);
}
