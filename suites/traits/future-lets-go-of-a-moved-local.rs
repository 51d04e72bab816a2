// A variable that is moved or never used again before an `await` does not make the future less `Send`.
//@ edition: 2021
//@ check-pass

use std::rc::Rc;

async fn pause() {}

async fn work() {
    let shared = Rc::new(1u8);
    let moved = shared;
    drop(moved);
    let pointer = 0 as *const u8;
    pause().await;
}

fn spawn<T: Send>(_: T) {}

fn main() {
    spawn(work());
}
