// Dropping a future uses its captures only if it may be holding something with a destructor.
//@ edition: 2021

fn plain() {
    let future;
    let value = 0;
    future = async {
        let _copy = value;
    };
}

fn holding() {
    let future;
    let value = 0;
    future = async {
        let _text = String::new();
        async {}.await;
        let _copy = value;
        //~^ ERROR `value` does not live long enough
    };
}

fn main() {}
