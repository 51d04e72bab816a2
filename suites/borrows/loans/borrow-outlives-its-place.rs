// A place must outlive its borrows, also where only a destructor may still use them.
//@ edition: 2024

struct Watcher<'a>(&'a u8);

impl Drop for Watcher<'_> {
    fn drop(&mut self) {}
}

struct Writer<'a>(&'a mut u8);

impl Drop for Writer<'_> {
    fn drop(&mut self) {}
}

fn block() -> u8 {
    let outer;
    {
        let inner = 1;
        outer = &inner;
        //~^ ERROR `inner` does not live long enough
    }
    *outer
}

fn drop_order() {
    let _watcher;
    let count = 1;
    _watcher = Watcher(&count);
    //~^ ERROR `count` does not live long enough
}

fn temporary() -> usize {
    let text = String::new().as_str();
    //~^ ERROR temporary value dropped while borrowed
    if text.is_empty() {
        let bytes = Vec::<u8>::new().as_mut_slice();
        //~^ ERROR temporary value dropped while borrowed
        return bytes.len();
    }
    0
}

fn for_ever() {
    let count = 1;
    let _kept: &'static u8 = &count;
    //~^ ERROR `count` does not live long enough
    let _boxed: Box<dyn Send> = Box::new(&count);
}

fn object<'a>() -> Box<dyn Send> {
    let count = 1;
    let boxed: Box<dyn Send> = Box::new(&count);
    boxed
    //~^ ERROR cannot return value referencing local variable `count`
}

fn destructor<'a>(writer: Writer<'a>) -> &'a mut u8 {
    &mut *writer.0
    //~^ ERROR borrow may still be in use when destructor runs
}

fn main() {}
