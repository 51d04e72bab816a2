// Before the 2024 edition a coerced `!` falls back to `()`, and relying on that is denied.
//@ edition: 2021

fn main() {
    //~^ ERROR this function depends on never type fallback being `()`
    //~| WARN this was previously accepted
    let _ = if true { Default::default() } else { return };
}
