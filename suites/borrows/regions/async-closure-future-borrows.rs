// The future of an `async` closure holds its arguments, and borrows the closure if it uses what that owns.
//@ edition: 2021

async fn argument() {
    let read = async |x: &u8| *x;
    let future;
    {
        let value = 0;
        future = read(&value);
        //~^ ERROR `value` does not live long enough
    }
    future.await;
}

async fn owned(text: String) {
    let length = async move || text.len();
    let future = length();
    drop(length);
    //~^ ERROR cannot move out of `length` because it is borrowed
    future.await;
}

fn borrowed<'a>(x: &'a u8) -> impl Sized + 'a {
    let read = async move || *x;
    read()
}

fn main() {}
