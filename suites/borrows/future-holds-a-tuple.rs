// A tuple that a future holds is named in the error, unlike the tuple of its captures.
//@ edition: 2021
fn send(_: impl Send) {}

async fn holds() {
    let pair = (std::ptr::null::<u8>(), String::new());
    async {}.await;
    drop(pair);
}

fn main() {
    send(holds()); //~ ERROR cannot be sent between threads safely
}
