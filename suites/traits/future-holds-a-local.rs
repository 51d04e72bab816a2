// A future is not `Send` if it keeps a value that is not across an `await`.
//@ edition: 2021

async fn pause() {}

async fn work() {
    let pointer = 0 as *const u8;
    pause().await;
    let _ = &pointer;
}

fn spawn<T: Send>(_: T) {}

fn main() {
    spawn(work());
    //~^ ERROR future cannot be sent between threads safely
}
