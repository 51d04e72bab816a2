// Nothing is known of the lifetimes inside a future, so an impl for `'static` alone does not make it `Send`.
//@ edition: 2021

struct Local<'a>(*const &'a u8);
unsafe impl Send for Local<'static> {}

struct Shared<'a>(*const &'a u8);
unsafe impl Send for Shared<'_> {}

fn spawn(_: impl Send) {}

async fn holding<T>(_: T) {}

fn main() {
    spawn(async {
        let held = Shared(&&0);
        holding(()).await;
        drop(held);
    });
    spawn(async {
    //~^ ERROR implementation of `Send` is not general enough
        let held = Local::<'static>(&&0);
        holding(()).await;
        drop(held);
    });
}
