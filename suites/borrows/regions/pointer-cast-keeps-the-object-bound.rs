// A cast between pointers to trait objects may shorten the bound, and not extend it.

fn shorten<'a>(x: *const (dyn Send + 'static)) -> *const (dyn Send + 'a) {
    x as _
}

fn extend<'a, 'b>(x: *const (dyn Send + 'a)) -> *const (dyn Send + 'b) {
    x as _
    //~^ ERROR lifetime may not live long enough
}

fn main() {}
