// A closure takes its signature, lifetimes included, from the bound that it must meet.
//@ edition: 2021
//@ check-pass

fn apply(_: impl Fn(&str) -> &str) {}

fn main() {
    apply(|text| text.trim());
}
