// What gilt has no body for still initializes a static, as long as nothing is decided by it.
//@ edition: 2021
//@ check-pass
#![allow(unused)]
use std::collections::BTreeMap;
use std::net::Ipv4Addr;
use std::sync::{LazyLock, Mutex, OnceLock, atomic::AtomicUsize};

static COUNT: AtomicUsize = AtomicUsize::new(0);
static TABLE: Mutex<BTreeMap<u8, u8>> = Mutex::new(BTreeMap::new());
static ONCE: (OnceLock<u8>, LazyLock<u8>) = (OnceLock::new(), LazyLock::new(|| 1));
const HOSTS: &[(u8, Option<Ipv4Addr>)] = &[(1, Some(Ipv4Addr::new(10, 0, 0, 1))), (2, Some(Ipv4Addr::LOCALHOST))];
const KNOWN_PART: [u8; HOSTS[1].0 as usize] = [0; 2];
const SYSTEM: &str = std::env::consts::OS;

fn main() {}
