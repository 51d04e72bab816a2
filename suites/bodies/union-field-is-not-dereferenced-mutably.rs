// Writing through a `ManuallyDrop` in a union takes an explicit `*`.

use std::mem::ManuallyDrop;

union Slot { pair: ManuallyDrop<(String, u8)> }

fn set(mut slot: Slot) {
    unsafe { (*slot.pair).1 = 1 };
    unsafe { slot.pair.1 = 1 };
    //~^ ERROR not automatically applying `DerefMut`
}

fn main() {}
