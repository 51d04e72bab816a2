// Arguments of std's functions that are wrong whatever the program does.

use std::sync::atomic::{self, AtomicBool, AtomicU8, Ordering::*};

const COUNT: AtomicU8 = AtomicU8::new(0);

fn orderings(flag: &AtomicBool) {
    flag.load(Release);
    //~^ ERROR atomic loads cannot have `Release` or `AcqRel` ordering
    flag.store(true, AcqRel);
    //~^ ERROR atomic stores cannot have `Acquire` or `AcqRel` ordering
    flag.store(flag.load(Acquire), Release);
    atomic::fence(Relaxed);
    //~^ ERROR memory fences cannot have `Relaxed` ordering
    let _ = flag.compare_exchange(true, false, AcqRel, Release);
    //~^ ERROR `compare_exchange`'s failure ordering may not be `Release` or `AcqRel`, since a failed `compare_exchange` does not result in a write
    let _ = flag.fetch_update(SeqCst, AcqRel, Some);
    //~^ ERROR `fetch_update`'s failure ordering may not be `Release` or `AcqRel`, since a failed `fetch_update` does not result in a write
    COUNT.fetch_add(1, Relaxed);
    //~^ WARN mutation of an interior mutable `const` item with call to `fetch_add`
    COUNT.load(Relaxed);
}

const LOCK: std::sync::Mutex<u8> = std::sync::Mutex::new(0);

fn text() {
    drop(LOCK.lock());
    //~^ WARN mutation of an interior mutable `const` item with call to `lock`
    let _ = std::str::from_utf8(b"ab\xffc");
    //~^ WARN calls to `std::str::from_utf8` with an invalid literal always return an error
    let bytes = [104, 0xc3, 0x28];
    let _ = str::from_utf8(&bytes);
    //~^ WARN calls to `str::from_utf8` with an invalid literal always return an error
    let _ = unsafe { std::str::from_utf8_unchecked(&[b'a', 0x80]) };
    //~^ ERROR calls to `std::str::from_utf8_unchecked` with an invalid literal are undefined behavior
    let _ = std::str::from_utf8("é".as_bytes());
}

fn log(_: &u8) {}

fn main() {
    orderings(&AtomicBool::new(true));
    text();
    let _ = std::mem::discriminant(&1u8);
    //~^ ERROR the return value of `mem::discriminant` is unspecified when called with a non-enum type
    let _ = std::mem::discriminant(&Some(1));
    [1u8].iter().map(log);
    [1u8].iter().map(|byte| {
        log(byte);
    });
}
