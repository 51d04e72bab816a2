// `for await` needs the feature `async_for_loop`, even under a false `cfg`.
//@ edition: 2021

#[cfg(false)]
async fn drain() {
    for await _ in stream {} //~ ERROR `for await` loops are experimental
}

fn main() {}
