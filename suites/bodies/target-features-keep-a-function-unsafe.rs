// Such a function is a safe pointer only where its features are enabled, and is no `Fn`.

#[target_feature(enable = "sse3")]
fn fast() {}

#[target_feature(enable = "avx")]
fn wide() -> fn() { fast }

fn main() {
    let _checked: unsafe fn() = fast;
    let _unchecked: fn() = fast;
    //~^ ERROR mismatched types
}
