// A struct unsizes through its last field.
//@ edition: 2021
//@ revisions: current next
//@[next] compile-flags: -Znext-solver
//@ check-pass

struct Packet<T: ?Sized> {
    kind: u8,
    payload: T,
}

fn widen(packet: &Packet<[u8; 4]>) -> &Packet<[u8]> {
    packet
}

fn main() {}
