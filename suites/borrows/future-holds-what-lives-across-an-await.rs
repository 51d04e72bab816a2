// A future is `Send` if all that it keeps while it waits is. A value that is moved away is gone, unless it was borrowed.
//@ edition: 2021
use std::rc::Rc;

fn send(_: impl Send) {}
async fn pause() {}

async fn moved() {
    let count = Rc::new(1);
    drop(count);
    pause().await;
}

async fn borrowed_then_moved() {
    let count = Rc::new(1);
    let _ = Rc::clone(&count);
    drop(count);
    pause().await;
}

async fn temporary() {
    match Rc::new(1) {
        _ => pause().await,
    }
}

fn main() {
    send(moved());
    send(borrowed_then_moved()); //~ ERROR future cannot be sent between threads safely
    send(temporary()); //~ ERROR future cannot be sent between threads safely
}

fn blocks() {
    send(async { //~ ERROR future cannot be sent between threads safely
        let _count = Rc::new('a');
        pause().await;
    });
    send(async {
        { let _count = Rc::new(1); }
        pause().await;
    });
}
