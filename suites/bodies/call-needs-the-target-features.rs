// A call is safe only where the features of the callee are enabled or implied.

#[target_feature(enable = "sse4.1")]
fn narrow() {}

#[target_feature(enable = "avx2")]
fn wide() { narrow() }

fn main() {
    wide();
    //~^ ERROR call to function `wide` with `#[target_feature]` is unsafe
}
