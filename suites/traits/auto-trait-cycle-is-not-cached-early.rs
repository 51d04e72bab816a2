// What was proved under the assumption of a cycle is forgotten when the cycle fails.
//@ edition: 2021

struct Parent(Option<Box<Child>>, *const u8);
struct Child(Option<Box<Parent>>);

fn send<T: Send>() {}

fn main() {
    send::<Parent>();
    //~^ ERROR `*const u8` cannot be sent between threads safely
    send::<Child>();
    //~^ ERROR `*const u8` cannot be sent between threads safely
}
