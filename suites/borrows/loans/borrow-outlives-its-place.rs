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
    }
    *outer
}

fn drop_order() {
    let _watcher;
    let count = 1;
    _watcher = Watcher(&count);
}

fn temporary() -> usize {
    let text = String::new().as_str();
    if text.is_empty() {
        let bytes = Vec::<u8>::new().as_mut_slice();
        return bytes.len();
    }
    0
}

fn for_ever() {
    let count = 1;
    let _kept: &'static u8 = &count;
    let _boxed: Box<dyn Send> = Box::new(&count);
}

fn object<'a>() -> Box<dyn Send> {
    let count = 1;
    let boxed: Box<dyn Send> = Box::new(&count);
    boxed
}

fn destructor<'a>(writer: Writer<'a>) -> &'a mut u8 {
    &mut *writer.0
}

fn main() {}
