// An impl in the body of a foreign function is dropped with that body.

extern "C" {
    fn outside() {
        //~^ ERROR incorrect function inside `extern` block
        impl Clone for u16 {}
    }
}

fn main() {}
