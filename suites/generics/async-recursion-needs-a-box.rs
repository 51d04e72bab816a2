// An `async fn` awaits itself only through a pointer.
//@ edition: 2021

async fn direct() {
//~^ ERROR recursion in an async fn requires boxing
    direct().await
}

async fn boxed() {
    Box::pin(boxed()).await
}

fn main() {}
