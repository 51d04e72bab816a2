//@ check-pass
//@ edition: 2021
// A marked value is not kept across an `await`, alone or inside another.

#![feature(must_not_suspend)]
#![warn(must_not_suspend)]

#[must_not_suspend = "the line stays busy"]
pub struct Call;

pub async fn held(lock: &std::sync::Mutex<u8>) {
    let _pair = (1, Box::new(Call));
    //~^ WARN boxed `Call` in tuple element 1 held across a suspend point, but should not be
    let _guard = lock.lock().unwrap();
    //~^ WARN `std::sync::MutexGuard` held across a suspend point, but should not be
    async {}.await
}

pub async fn released() {
    { let _call = Call; }
    async {}.await
}

fn main() {}
