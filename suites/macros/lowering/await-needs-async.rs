// `.await` is allowed only in an async body, which a closure ends.
//@ edition: 2021

async fn fine(pair: (u8, u8), (a, _): (u8, u8)) -> u8 { async { a + pair.0 }.await }

async fn outer() {
    let _ = || fine((1, 2), (3, 4)).await; //~ ERROR `await` is only allowed inside `async`
}

fn main() {}
