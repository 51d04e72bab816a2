// `await` follows its operand.
//@ edition: 2021

async fn one() {}
async fn two() {
    await one(); //~ ERROR incorrect use of `await`
    one().await(); //~ ERROR incorrect use of `await`
}
fn main() {}
