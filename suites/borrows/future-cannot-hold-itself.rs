// A future holds those that it awaits, so recursion needs a pointer.
//@ edition: 2021
async fn alone() { //~ ERROR recursion in an async fn requires boxing
    alone().await;
}

async fn ping() { //~ ERROR recursion in an async fn requires boxing
    pong().await;
}

async fn pong() {
    ping().await;
}

async fn boxed() {
    Box::pin(boxed()).await;
}

fn main() {}
