// `transmute` needs two types of one size.
//@ edition: 2021

fn main() {
    unsafe {
        let _: Option<&u8> = std::mem::transmute(0usize);
        let _: Option<u32> = std::mem::transmute(0u32);
        //~^ ERROR cannot transmute between types of different sizes, or dependently-sized types
    }
}
