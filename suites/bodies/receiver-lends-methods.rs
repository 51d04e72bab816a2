// Methods are found along Receiver, but the receiver is only ever dereferenced along Deref.
#![feature(arbitrary_self_types)]

struct Handle<T>(*const T);
impl<T> std::ops::Receiver for Handle<T> {
    type Target = T;
}
impl<T> Handle<T> {
    fn close(self) {}
}

struct File;
impl File {
    fn read(self: &Handle<Self>) {}
    fn close(self: &Handle<Self>) {}
    fn length(&self) {}
}

fn main() {
    let file = Handle(&File);
    file.read();
    file.length(); //~ ERROR no method named `length`
    file.close(); //~ ERROR multiple applicable items
}
